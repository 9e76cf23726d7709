import { shortId } from '../../common/commits.ts';
import { counted } from '../../common/words.ts';
import { asInput, gitFields } from './gitProcess.ts';
import { listed } from './gitWords.ts';

interface Dated {
  hash: string;
  date: string;
  committed: string;
}

/** Empty where the seconds are malformed, or beyond the 275,000 years that a date can hold. */
export function isoDate(seconds: string): string {
  const date = new Date(Number.parseInt(seconds) * 1000);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace('.000', '');
}

/**
 * Git has no dates before 1970. Tools write them as negative seconds, which git prints as nothing,
 * or as those wrapped around 2^64. So an empty date is looked for in the commit's own header.
 */
export async function recoverDates(
  repository: string,
  commits: Dated[],
  notices: string[],
): Promise<void> {
  const isUndated = ({ date, committed }: Dated): boolean => date === '' || committed === '';
  const undated = new Map(commits.filter(isUndated).map((commit) => [commit.hash, commit]));
  if (undated.size === 0) return;
  const command = ['rev-list', '--no-walk', '--header', '--stdin'];
  for await (const field of gitFields(repository, command, '\0', asInput([...undated.keys()]))) {
    const [hash, ...header] = field.toString('latin1').split('\n\n', 1)[0].split('\n');
    const commit = undated.get(hash);
    if (!commit) continue;
    commit.date ||= dateOf('author', header);
    commit.committed ||= dateOf('committer', header);
  }
  const tell = (what: string, applies: (commit: Dated) => boolean): void => {
    const ids = [...undated.values()].filter(applies).map(({ hash }) => shortId(hash));
    if (ids.length > 0) notices.push(`${what} in ${counted(ids.length, 'commit')}: ${listed(ids)}`);
  };
  tell('a date that git does not show is read as before 1970', ({ date, committed }) =>
    [date, committed].some((one) => Date.parse(one) < 0),
  );
  tell('a date that cannot be read is left empty', isUndated);
}

function dateOf(role: string, header: string[]): string {
  const line = header.find((one) => one.startsWith(`${role} `)) ?? '';
  const digits = />\s*(-?\d+)(\s[^>]*)?$/.exec(line)?.[1];
  if (digits === undefined) return '';
  const seconds = BigInt(digits);
  return isoDate(String(seconds >> 63n === 1n ? BigInt.asIntN(64, seconds) : seconds));
}
