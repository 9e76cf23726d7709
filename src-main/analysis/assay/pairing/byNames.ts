import { type Notices, quoted } from '../../../sources/files/notices.ts';
import {
  type Candidate,
  type Group,
  groupsOf,
  hasPair,
  inRole,
  type Member,
  namesOf,
} from './candidates.ts';
import { cutIntoRuns, divide, runsOf, whole } from './divide.ts';
import { BY_ORDER, BY_POSITION } from './guesses.ts';
import { keyOf } from './roleNames.ts';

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
  const paired = new Set(
    groupsOf(all.flat(), ({ stem }) => keyOf(stem))
      .filter(hasPair)
      .flat(),
  );
  const chosen = all.flatMap((members) => members.find((member) => paired.has(member)) ?? []);
  return groupsOf(chosen, ({ stem }) => keyOf(stem))
    .filter(hasPair)
    .flatMap((members) => {
      const parts = groupsOf(members, ({ oligo }) => oligo.scope.key).filter(hasPair);
      return (parts.length > 1 ? parts : [members]).flatMap((part) =>
        divide(part[0].stem, part, notices),
      );
    });
}

const hasTarget = ({ oligo }: Member): boolean => oligo.scope.names.length > 0;

/** The assays that a column puts together, whatever their oligos are called. */
export function byColumns(oligos: Candidate[], notices: Notices): Group[] {
  return groupsOf(oligos.flatMap(likeliest).filter(hasTarget), ({ oligo }) => oligo.scope.key)
    .filter(hasPair)
    .flatMap((members) => divide('', members, notices));
}

const POSITION = /(?:[\s_.-]\d+-|[\s_.-]?)\d+[a-z]?$/;

/** Primers named by where they lie, as `27F` and `1492R`, or `IP2-12669Fw` and `IP2-12759Rv`. */
export function byPositions(oligos: Candidate[], notices: Notices): Group[] {
  const placed = oligos
    .flatMap(likeliest)
    .filter(({ stem, isTiled }) => !isTiled && POSITION.test(stem));
  const targetOf = ({ stem }: Member): string => stem.replace(POSITION, '');
  return (
    groupsOf(placed, (member) => `${keyOf(targetOf(member))} ${member.oligo.scope.key}`)
      // Small numbers count assays or types: `HPV16F` is no partner of `HPV18R`.
      .filter((members) => members.some(({ stem }) => /\d{3}[a-z]?$/.test(stem)))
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
      groupsOf(inRole(run, role), ({ stem }) => /\d+(?=[a-z]?$)/.exec(stem)?.[0]),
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
      // Neighbours are as far from their place in the file as each other.
      const stretches = groupsOf([...members.entries()], ([at, { oligo }]) => oligo.index - at);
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
