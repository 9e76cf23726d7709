import { ROLES } from '../../../common/assays.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { joined } from '../../../sources/patterns/listed.ts';
import { type Candidate, type Group, groupsOf, hasPair, type Member } from './candidates.ts';
import { hasQuencher } from './describe.ts';
import { divide } from './divide.ts';
import { BY_ROW, JOINED } from './guesses.ts';
import { bareReading, keyOf, sureReadingsOf } from './roleNames.ts';

/** The assays that have a row each, with the roles in the headings or in the oligos' order. */
export function byRows(oligos: Candidate[], notices: Notices): Group[] {
  const rows = groupsOf(
    oligos.filter(({ line }) => line !== undefined),
    ({ line, setting }) => `${line} ${setting?.sheet}`,
  );
  const groups: Group[] = [];
  let above: Group | undefined;
  for (const row of rows) {
    const labelled = row.flatMap((oligo) =>
      sureReadingsOf(oligo.setting?.label ?? '')
        .slice(0, 1)
        .map((reading) => ({ ...reading, oligo })),
    );
    const members = hasPair(labelled) ? labelled : inOrder(row, labelled, notices);
    const name = sharedName(row);
    if (members.length > 0) {
      const parts = groupsOf(members, ({ stem }) => keyOf(stem)).filter(hasPair);
      const found =
        parts.length > 1
          ? parts.flatMap((part) => divide(joined(name, part[0].stem), part, notices))
          : divide(name || parts[0]?.[0].stem || '', members, notices);
      groups.push(...found);
      above = found.length === 1 ? found[0] : undefined;
    } else if (name && above?.members[0].oligo.setting?.row === name) {
      // A second probe or primer, on a row of its own under its heading.
      above.members.push(...labelled);
      for (const { oligo } of labelled)
        notices.add(JOINED, `${quoted(oligo.name)} to ${quoted(name)}`);
    } else above = undefined;
  }
  return groups;
}

/** Where each oligo has a name of its own, the row's is only that of the first. */
function sharedName(row: Candidate[]): string {
  const name = row[0].setting?.row ?? '';
  if (name && name !== row[0].name) return name;
  const stems = row.map(({ readings }) => readings.find(({ isDoubtful }) => !isDoubtful)?.stem);
  return stems.every((stem) => stem === stems[0]) ? (stems[0] ?? '') : '';
}

/** As primersearch and ipcress have them. */
function inOrder(row: Candidate[], labelled: Member[], notices: Notices): Member[] {
  if (row.length < 2 || row.length > 3) return [];
  if (labelled.some(({ role }) => role !== 'probe')) return [];
  if (hasPair(row.flatMap(({ readings }) => readings.slice(0, 1)))) return [];
  // One oligo with and without its tail.
  if (row.some((a) => row.some((b) => a !== b && a.pattern.includes(b.pattern)))) return [];
  const isProbe = (oligo: Candidate): boolean =>
    hasQuencher(oligo) || labelled.some((member) => member.oligo === oligo);
  const primers = row.filter((oligo) => !isProbe(oligo));
  if (primers.length < 2) return [];
  notices.add(BY_ROW, `line ${row[0].line}`);
  return [...primers, ...row.filter(isProbe)].map((oligo, place) => ({
    ...bareReading(ROLES[place]),
    oligo,
  }));
}
