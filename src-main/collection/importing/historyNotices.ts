import type { HistoryState } from '../../sources/records.ts';
import type { Edit } from '../../storage/collectionEdit.ts';

/** What an append leaves uneven between old and new versions. Asked before the new history is stored. */
export function unevenHistory(
  { previous, catalogue }: Edit,
  read: HistoryState | undefined,
): string[] {
  const notices = (read ? catalogue.history.leftBehind(read) : []).map((pathspecs) => {
    const paths = (JSON.parse(pathspecs) as string[]).join(' ') || 'the other paths';
    return `The new commits were not read for ${paths}, where the files count as unchanged. Append again with those paths to bring them up to date.`;
  });
  const had = previous?.isHistory ? previous.fields : [];
  if (
    had.includes('revision') &&
    !had.includes('namespace') &&
    catalogue.fields.includes('namespace')
  )
    notices.push(
      'The earlier revisions have no namespace, so a condition on it leaves them out. A rebuild adds it.',
    );
  return notices;
}
