import { SaxesParser } from 'saxes';
import { AmbitError } from '../../common/errors.ts';
import type { Chunks } from '../files/byteReader.ts';

/** Trees are walked by recursion. */
const DEEPEST_NESTING = 500;

/** Names are without their prefixes, which each program is free to choose. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

export const elementsOf = ({ children }: XmlElement): XmlElement[] =>
  children.filter((child) => typeof child !== 'string');

/** The first element at the end of a path of names. */
export function descend(from: XmlElement, ...path: string[]): XmlElement | undefined {
  let element: XmlElement | undefined = from;
  for (const name of path) element &&= elementsOf(element).find((child) => child.name === name);
  return element;
}

/** A nameless element that holds the root. */
export async function readXmlTree(utf8: Chunks, path: string): Promise<XmlElement> {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [] }];
  const parser = new SaxesParser();
  const refuse = (cause: string): never => {
    throw new AmbitError(`${path}, line ${parser.line}: ${cause}. The document is damaged.`);
  };
  const add = (child: XmlElement | string): void => void open.at(-1)?.children.push(child);
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('opentag', (tag) => {
    const element: XmlElement = { name: unprefixed(tag.name), attributes: {}, children: [] };
    for (const name in tag.attributes) element.attributes[unprefixed(name)] = tag.attributes[name];
    add(element);
    if (open.push(element) > DEEPEST_NESTING) refuse('the XML is nested too deeply');
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', (error) => refuse(describeXmlError(error)));
  const decoder = new TextDecoder();
  for await (const chunk of utf8) parser.write(decoder.decode(chunk, { stream: true }));
  parser.close();
  return open[0];
}

/** Without the place, which the parser puts first. */
export function describeXmlError({ message }: Error): string {
  return `the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '')}`;
}
