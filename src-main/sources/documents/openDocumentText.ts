import type { Prose } from './prose.ts';
import { elementsOf, type XmlElement } from './xmlTree.ts';

/** Comments, automatic numbers, descriptions of pictures, and the templates of indexes. */
const NO_TEXT = /^(annotation|note-citation|number|desc|ruby-text|binary-data|forms)$|-source$/;
const MOST_SPACES = 10_000;

/** Writes the body of an .odt, and then its notes. What was deleted is stored apart, and left out. */
export function writeOpenDocument(body: XmlElement, prose: Prose): void {
  const notes: XmlElement[] = [];

  function writeChildren({ children }: XmlElement, inParagraph = false): void {
    for (const child of children) {
      if (typeof child !== 'string') write(child, inParagraph);
      else if (inParagraph) prose.text += child.replace(/[ \t\r\n]+/g, ' ');
    }
  }

  function write(element: XmlElement, inParagraph: boolean): void {
    const { name, attributes } = element;
    if (NO_TEXT.test(name)) return;
    if (name === 'p' || name === 'h') {
      writeChildren(element, true);
      prose.endParagraph();
    } else if (name === 's') {
      prose.text += ' '.repeat(Math.min(Math.max(1, Number(attributes.c) || 1), MOST_SPACES));
    } else if (name === 'tab') prose.text += '\t';
    else if (name === 'line-break') prose.text += '\n';
    else if (name === 'table-row') prose.addRow(elementsOf(element), writeChildren);
    else if (name === 'note') notes.push(element);
    else if (name === 'tracked-changes') prose.hasTrackedChanges ||= elementsOf(element).length > 0;
    else if (inParagraph && 'anchor-type' in attributes) prose.addBox(() => writeChildren(element));
    else writeChildren(element, inParagraph);
  }

  writeChildren(body);
  for (const note of notes) writeChildren(note);
}
