import { groupsOf } from '../../../common/groups.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { joined } from '../../../sources/patterns/listed.ts';
import { type Candidate, type Group, hasPair, type Member } from './candidates.ts';
import { divide } from './divide.ts';
import { BY_PLACE, JOINED, SIZES } from './guesses.ts';
import { keyOf, sureReadingsOf } from './roleNames.ts';
import { rolesByOrder } from './rolesByOrder.ts';

/** A name, two primers, and the shortest and longest product. */
const IPCRESS = /^\S+(?:\s+[A-Z]+){2}(?:\s+\d+){2}\s*$/i;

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
  if (row.length < 2 || hasPair(row.flatMap(({ readings }) => readings.slice(0, 1)))) return [];
  const { line, setting: { row: name = '', text = '' } = {} } = row[0];
  // A row called "Forward" has the forward primers of several assays.
  if (name.length > 1 && sureReadingsOf(name).some(({ stem, tag }) => !stem && !tag)) return [];
  if (labelled.some(({ role }) => role !== 'probe')) return [];
  const members = rolesByOrder(row, labelled);
  if (members.length > 0) notices.add(BY_PLACE, `line ${line}`);
  if (members.length === 2 && IPCRESS.test(text)) notices.add(SIZES, `line ${line}`);
  return members;
}
