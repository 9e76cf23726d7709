import { groupsOf } from '../../../common/groups.ts';
import { ROLES } from '../../../common/assays.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { type Group, hasPair, inRole, type Member, namesOf } from './candidates.ts';
import { ALTERNATIVES, BY_ORDER, SEPARATE } from './guesses.ts';
import { keyOf } from './roleNames.ts';

/** `1a` and `1b` are alternatives within pair 1. */
const pairOf = ({ tag }: Member): string =>
  /^\d+/.exec(tag)?.[0].replace(/^0+\B/, '') ?? keyOf(tag);
const chief = (members: Member[]): Member[] =>
  members.filter(({ isAlternative }) => !isAlternative);

/** Whether oligos of one stem are one assay with alternatives, or several. Some may be left out. */
export function divide(stem: string, members: Member[], notices: Notices): Group[] {
  const [forward, reverse, probes] = ROLES.map((role) => inRole(chief(members), role));
  const isTiled = members.every(({ isTiled, tag }) => isTiled && /^\d*$/.test(tag));
  if (isTiled) return [{ stem, members }];
  if (forward.length < 2 || reverse.length < 2) return [whole(stem, members, notices)];

  const pairs = groupsOf(members, pairOf).filter(hasPair);
  // Primers that share their one probe make one product.
  const isShared = probes.length === 1 && !probes[0].tag;
  if (pairs.length > 1 && !(isShared && pairs.every(([{ tag }]) => tag))) {
    if (stem) notices.add(SEPARATE, quoted(stem));
    return pairs.map((some) => {
      const pair = pairOf(some[0]);
      const tag = /^\d/.test(pair) ? pair : some[0].tag;
      return whole([stem, tag].filter(Boolean).join('_'), some, notices);
    });
  }
  const isOne = isShared || members[0].oligo.scope.isAssay;
  const runs = isOne && (stem || members[0].oligo.scope.isAssay) ? undefined : runsOf(members);
  if (!runs) return [whole(stem, members, notices)];
  for (const run of runs) notices.add(BY_ORDER, quoted(namesOf(run)));
  return runs.map((run) => ({ stem, members: run }));
}

export function whole(stem: string, members: Member[], notices: Notices): Group {
  for (const role of ROLES) {
    const rivals = inRole(chief(members), role);
    if (rivals.length > 1) notices.add(ALTERNATIVES, quoted(namesOf(rivals)), 0);
  }
  if (ROLES.some((role) => inRole(chief(members), role).length > 1)) notices.add(ALTERNATIVES);
  return { stem, members };
}

/** Cut wherever a role comes again after a whole pair. Undefined unless that gives several pairs. */
export function runsOf(members: Member[]): Member[][] | undefined {
  const runs = cutIntoRuns(members).filter(hasPair);
  return runs.length > 1 ? runs : undefined;
}

export function cutIntoRuns(members: Member[]): Member[][] {
  const runs: Member[][] = [];
  let roles = new Set<string>();
  for (const [index, member] of members.entries()) {
    const isWhole = roles.has('forward') && roles.has('reverse');
    const isAgain = roles.has(member.role) && member.role !== members[index - 1].role;
    if (index === 0 || (isWhole && isAgain && !member.isAlternative)) {
      runs.push([]);
      roles = new Set();
    }
    runs[runs.length - 1].push(member);
    roles.add(member.role);
  }
  return runs;
}
