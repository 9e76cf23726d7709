import { AmbitError } from '../../common/errors.ts';
import { counted } from '../../common/words.ts';
import { Omissions } from '../compression/archiveEntry.ts';
import { unpack } from '../compression/containers.ts';
import { ByteReader } from '../files/byteReader.ts';
import { narrowBytes } from '../files/encoding.ts';
import type { Member } from '../files/members.ts';
import { Notices, type Wording } from '../files/notices.ts';
import { writeOpenDocument } from './openDocumentText.ts';
import { Prose } from './prose.ts';
import { WordText } from './wordText.ts';
import { descend, readXmlTree, type XmlElement } from './xmlTree.ts';

const READ: Wording = (n) =>
  `Read the text of ${counted(n, 'document')}, without headers, footers, comments or automatic numbering`;
const TRACKED: Wording = (n) => `Read ${counted(n, 'document')} with the tracked changes accepted`;
const FOREIGN: Wording = (n) =>
  `Left out what ${counted(n, 'document')} embedded in another format; to include it, save again in Word`;

const PART = /^word\/(document|footnotes|endnotes)\d*\.xml$|^(content)\.xml$/i;

/** The text of a .docx or .odt: its body, and then its notes. */
export async function readDocument(member: Member, notices: Notices): Promise<string> {
  const { path } = member;
  const parts = await partsOf(member);
  const prose = new Prose();
  const content = parts.get('content');
  const body = content && descend(content, 'document-content', 'body', 'text');
  if (parts.has('document')) {
    for (const name of ['document', 'footnotes', 'endnotes']) {
      const part = parts.get(name);
      if (part) new WordText(prose).write(part);
      prose.writeBoxes();
    }
  } else if (body) writeOpenDocument(body, prose);
  else throw new AmbitError(`${path} is not a Word or OpenDocument text, or is damaged.`);
  notices.add(READ);
  if (prose.hasTrackedChanges) notices.add(TRACKED, path);
  if (prose.hasForeignParts) notices.add(FOREIGN, path);
  // Nobody searches for a word with its soft hyphens, or types a non-breaking one.
  return prose.text.replaceAll('\xad', '').replaceAll('\u2011', '-');
}

async function partsOf({ bytes: reader, path }: Member): Promise<Map<string, XmlElement>> {
  const parts = new Map<string, XmlElement>();
  const omissions = new Omissions(path, new Notices());
  const entries = unpack('zip', { reader, omissions, onDisk: undefined, again: undefined });
  for await (const { name, chunks } of entries) {
    const [, ofWord, part = ofWord] = PART.exec(name) ?? [];
    if (!part) continue;
    const shown = `${path}/${name}`;
    parts.set(
      part.toLowerCase(),
      await readXmlTree(narrowBytes(new ByteReader(chunks), shown), shown),
    );
  }
  return parts;
}
