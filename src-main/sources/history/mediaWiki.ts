import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { ReadOptions, RecordStream, SourceRecord, VersionLink } from '../records.ts';
import { RevisionParser, type Revision } from './mediaWikiXml.ts';
import { requireText } from './requireText.ts';
import { textLetters } from './textLetters.ts';

export function looksLikeMediaWiki(head: string): boolean {
  return /^\s*<mediawiki[\s>]/.test(head.replace(/<\?xml[^>]*>|<!--[^]*?-->/g, ''));
}

/** One record for each revision that has its text, in the order of the dump. */
export async function* readMediaWiki(
  utf8: AsyncIterable<Uint8Array>,
  file: string,
  options: ReadOptions,
): RecordStream {
  requireText(file, options);
  const parser = new RevisionParser(file);
  const pages = new PageHistories();
  const counts = { present: 0, deleted: 0, stub: 0, repeated: 0 };
  for await (const bytes of utf8) {
    const batch: SourceRecord[] = [];
    for (const revision of parser.write(bytes)) {
      const state = pages.isRepeat(revision) ? 'repeated' : revision.state;
      counts[state]++;
      if (state !== 'present') continue;
      const version = linkOf(revision);
      if (!options.hasVersion?.(version.key)) batch.push(toRecord(revision, version, file));
    }
    if (batch.length > 0) yield batch;
  }
  parser.end();
  if (counts.present === 0) {
    const cause = counts.stub > 0 ? 'is a stub dump, without texts' : 'has no revision with text';
    throw new AmbitError(`${file}: this MediaWiki export ${cause}.`);
  }
  const skipped: [number, string][] = [
    [counts.deleted, 'whose text was deleted'],
    [counts.stub, 'whose text is not in the dump'],
    [counts.repeated, 'that the dump repeats'],
  ];
  return {
    type: 'text',
    files: 1,
    notices: skipped
      .filter(([count]) => count > 0)
      .map(([count, why]) => `${file}: skipped ${counted(count, 'revision')} ${why}.`),
  };
}

function toRecord(revision: Revision, version: VersionLink, file: string): SourceRecord {
  const { title, id, contributor, timestamp, comment } = revision;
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
    },
    version,
  };
}

function linkOf({ wiki, pageId, id }: Revision): VersionLink {
  return { key: `wiki:${wiki}@${id}`, parents: [], document: `wiki:${wiki}/${pageId}` };
}

class PageHistories {
  #pageId = '';
  readonly #idsOfPage = new Set<string>();

  isRepeat({ pageId, id }: Revision): boolean {
    if (pageId !== this.#pageId) this.#idsOfPage.clear();
    this.#pageId = pageId;
    if (this.#idsOfPage.has(id)) return true;
    this.#idsOfPage.add(id);
    return false;
  }
}
