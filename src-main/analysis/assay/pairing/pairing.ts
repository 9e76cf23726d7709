import type { Assay, Oligo, Role } from '../../../common/assays.ts';
import { counted } from '../../../common/words.ts';
import { Notices, quoted } from '../../../sources/files/notices.ts';
import { assayNames } from './assayNames.ts';
import { byColumns, byOrder, byPositions, byStems } from './byNames.ts';
import { byRows } from './byRows.ts';
import { type Group, inRole, type PlacedPattern } from './candidates.ts';
import { describe } from './describe.ts';
import { adoptStrays } from './strays.ts';

export interface Pairing {
  /** In the order of the list, each with a name of its own. */
  assays: Assay[];
  /** The names of the oligos that are in no assay. A notice lists them too. */
  unpaired: string[];
  notices: string[];
}

/** Surest first; each takes what the earlier ones left. */
const WAYS = [byRows, byStems, byColumns, byPositions, byOrder];

/** Finds the assays among oligos, by their names and by the rows and columns that they came in. */
export function pairOligos(patterns: PlacedPattern[]): Pairing {
  const notices = new Notices();
  let groups: Group[] = [];
  let left = describe(patterns, notices);
  const dropPaired = (): void => {
    const paired = new Set(groups.flatMap(({ members }) => members.map(({ oligo }) => oligo)));
    left = left.filter((oligo) => !paired.has(oligo));
  };
  for (const way of WAYS) {
    groups = groups.concat(way(left, notices));
    dropPaired();
  }
  adoptStrays(left, groups, notices);
  dropPaired();

  for (const { members } of groups) members.sort((a, b) => a.oligo.index - b.oligo.index);
  groups.sort((a, b) => a.members[0].oligo.index - b.members[0].oligo.index);
  const names = assayNames(groups, notices);
  const assays = groups.map(({ members }, index) => {
    const oligos = (role: Role): Oligo[] =>
      inRole(members, role).map(({ oligo }) => ({ name: oligo.name, sequence: oligo.pattern }));
    return {
      name: names[index],
      forward: oligos('forward'),
      reverse: oligos('reverse'),
      probe: oligos('probe'),
    };
  });
  const unpaired = left.map(({ name }) => name);
  const leftOut = `Left out ${counted(unpaired.length, 'oligo')} without a partner: ${unpaired.map(quoted).join(', ')}.`;
  return {
    assays,
    unpaired,
    notices: [...notices.sentences(), ...(unpaired.length > 0 ? [leftOut] : [])],
  };
}
