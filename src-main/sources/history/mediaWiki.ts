import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { ReadOptions, RecordStream, SourceRecord, VersionLink } from '../records.ts';
import { RevisionParser, type Revision } from './mediaWikiXml.ts';
import { requireText } from './requireText.ts';
import { textLetters } from './textLetters.ts';

/** Pages that were cut out of a dump count too, so that they are refused and not indexed as markup. */
export function looksLikeMediaWiki(head: string): boolean {
  return /^\s*(<mediawiki[\s>]|<page>\s*<title>[^]*<revision>\s*<id>)/.test(
    head.replace(/<\?xml[^>]*>|<!--[^]*?-->/g, ''),
  );
}

/**
 * One record for each revision that has its text, in the order of the dump. `seen` has the keys
 * of those that this import has read, from any file.
 */
export async function* readMediaWiki(
  utf8: AsyncIterable<Uint8Array>,
  file: string,
  options: ReadOptions,
  seen: Set<string> = new Set(),
): RecordStream {
  requireText(file, options);
  const parser = new RevisionParser(file);
  const counts = { present: 0, deleted: 0, stub: 0, repeated: 0 };
  for await (const bytes of utf8) {
    const batch: SourceRecord[] = [];
    for (const revision of parser.write(bytes)) {
      const version = linkOf(revision);
      const state = seen.has(version.key) ? 'repeated' : revision.state;
      counts[state]++;
      if (state !== 'present') continue;
      seen.add(version.key);
      if (!options.hasVersion?.(version.key)) batch.push(toRecord(revision, version, file));
    }
    if (batch.length > 0) yield batch;
  }
  parser.end();
  if (counts.present + counts.repeated === 0) {
    const cause = counts.stub > 0 ? 'is a stub dump, without texts' : 'has no revision with text';
    throw new AmbitError(`${file}: this MediaWiki export ${cause}.`);
  }
  const skipped = (count: number, why: string): string | false =>
    count > 0 && `skipped ${counted(count, 'revision')} ${why}`;
  const notices = [
    parser.dumps > 1 && `read ${counted(parser.dumps, 'dump')} that were joined in one file`,
    parser.controls > 0 && `kept ${counted(parser.controls, 'control character')} that XML forbids`,
    skipped(counts.deleted, 'whose text was deleted'),
    skipped(counts.stub, 'whose text is not in the dump'),
    skipped(counts.repeated, 'already read from this or another dump'),
  ];
  return {
    type: 'text',
    files: 1,
    notices: notices.flatMap((notice) => (notice ? `${file}: ${notice}.` : [])),
  };
}

function toRecord(revision: Revision, version: VersionLink, file: string): SourceRecord {
  const { title, id, contributor, timestamp, comment, namespace } = revision;
  return {
    name: `${title}@${id}`,
    description: '',
    letters: textLetters(revision.text),
    circular: false,
    metadata: {
      page: title,
      revision: id,
      contributor,
      date: timestamp,
      comment,
      file,
      namespace,
    },
    version,
  };
}

function linkOf({ wiki, pageId, id, timestamp }: Revision): VersionLink {
  return {
    key: `wiki:${wiki}@${id}`,
    parents: [],
    document: `wiki:${wiki}/${pageId}`,
    date: timestamp,
  };
}
