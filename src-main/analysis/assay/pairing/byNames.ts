import { groupsOf } from '../../../common/groups.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { type Candidate, type Group, hasPair, inRole, type Member, namesOf } from './candidates.ts';
import { cutIntoRuns, divide, runsOf, whole } from './divide.ts';
import { BY_ORDER, BY_PLACE, BY_POSITION } from './guesses.ts';
import { keyOf } from './roleNames.ts';
import { rolesByOrder } from './rolesByOrder.ts';

const membersOf = (oligo: Candidate): Member[] =>
  oligo.readings.map((reading) => ({ ...reading, oligo }));

/** Its likeliest role, if it has a sure one. */
export const likeliest = (oligo: Candidate): Member[] =>
  membersOf(oligo)
    .filter(({ isDoubtful }) => !isDoubtful)
    .slice(0, 1);

/** The assays whose oligos share a stem. Each name is read in the first way that gives it a partner. */
export function byStems(oligos: Candidate[], notices: Notices): Group[] {
  const all = oligos.map((oligo) => membersOf(oligo).filter(({ stem }) => stem));
  const stemOf = ({ stem, oligo: { scope } }: Member): string =>
    `${keyOf(stem)}\n${scope.isWhole ? scope.key : ''}`;
  const paired = new Set(groupsOf(all.flat(), stemOf).filter(hasPair).flat());
  const chosen = all.flatMap((members) => members.find((member) => paired.has(member)) ?? []);
  // `PR` is a probe, unless it is all that `PF` has.
  const reread = (member: Member): Member =>
    membersOf(member.oligo).find(
      (other) => other.role === 'reverse' && stemOf(other) === stemOf(member),
    ) ?? member;
  return groupsOf(chosen, stemOf)
    .map((members) => (hasPair(members) ? members : members.map(reread)))
    .filter(hasPair)
    .flatMap((members) => {
      const parts = groupsOf(members, ({ oligo }) => oligo.scope.key).filter(hasPair);
      return (parts.length > 1 ? parts : [members]).flatMap((part) =>
        divide(part[0].stem, part, notices),
      );
    });
}

/** The assays that a column puts together, whatever their oligos are called. */
export function byColumns(oligos: Candidate[], notices: Notices): Group[] {
  const listed = oligos.filter(({ scope }) => scope.names.length > 0);
  return groupsOf(listed, ({ scope }) => scope.key).flatMap((some) => {
    const known = some.flatMap(likeliest);
    if (hasPair(known)) return divide('', known, notices);
    const members = rolesByOrder(some, known);
    if (members.length === 0) return [];
    notices.add(BY_PLACE, quoted(some[0].scope.names[0]));
    return [{ stem: '', members }];
  });
}

const POSITION = /(?:[\s_.-]\d+-|[\s_.-]?)\d+(?:[a-z]|v\d)?$/;

/** Primers named by where they lie, as `27F` and `1492R`, or `IP2-12669Fw` and `IP2-12759Rv`. */
export function byPositions(oligos: Candidate[], notices: Notices): Group[] {
  const placed = oligos
    .flatMap(likeliest)
    .filter(({ stem, isTiled }) => !isTiled && POSITION.test(stem));
  const targetOf = ({ stem }: Member): string => stem.replace(POSITION, '');
  return (
    groupsOf(placed, (member) => `${keyOf(targetOf(member))} ${member.oligo.scope.key}`)
      // Small numbers count assays or types: `HPV16F` is no partner of `HPV18R`.
      .filter((members) => members.some(({ stem }) => /\d{3}(?:[a-z]|v\d)?$/.test(stem)))
      .filter(hasPair)
      .flatMap((members) => {
        const pairs = pairsAmong(members);
        return pairs.map((pair) => {
          notices.add(BY_POSITION, quoted(namesOf(pair)));
          return whole(pairs.length > 1 ? '' : targetOf(pair[0]), pair, notices);
        });
      })
  );
}

/** Primers at different places make different products, so one that has several partners is in several pairs. */
function pairsAmong(members: Member[]): Member[][] {
  return (runsOf(members) ?? [members]).flatMap((run) => {
    const [forward, reverse] = (['forward', 'reverse'] as const).map((role) =>
      groupsOf(inRole(run, role), ({ stem }) => /\d+(?=(?:[a-z]|v\d)?$)/.exec(stem)?.[0]),
    );
    if (forward.length > 1 && reverse.length > 1) return [];
    return forward.flatMap((f) => reverse.map((r) => [...f, ...r, ...inRole(run, 'probe')]));
  });
}

/** Oligos that have a role and nothing else in common go with their neighbours. */
export function byOrder(oligos: Candidate[], notices: Notices): Group[] {
  const bare = oligos.flatMap(
    (oligo) => membersOf(oligo).find(({ stem, isDoubtful }) => !stem && !isDoubtful) ?? [],
  );
  return groupsOf(bare, ({ oligo }) => oligo.scope.key)
    .filter(hasPair)
    .flatMap((members) => {
      const isNumbered = groupsOf(members, ({ tag }) => tag).filter(hasPair).length > 1;
      if (isNumbered) return divide('', members, notices);
      // Neighbours are as far from their places as each other.
      const stretches = groupsOf([...members.entries()], ([at, { oligo }]) => oligo.place - at);
      const runs = stretches
        .flatMap((stretch) => cutIntoRuns(stretch.map(([, member]) => member)))
        .filter(hasPair);
      return runs.map((run) => {
        if (run.length < members.length || members.some(({ oligo }) => oligo.readings.length > 1))
          notices.add(BY_ORDER, quoted(namesOf(run)));
        return whole('', run, notices);
      });
    });
}
