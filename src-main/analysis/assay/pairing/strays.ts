import { groupsOf } from '../../../common/groups.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { likeliest } from './byNames.ts';
import { type Candidate, type Group, inRole, type Member } from './candidates.ts';
import { JOINED } from './guesses.ts';
import { keyOf } from './roleNames.ts';

/** Adds an oligo to the assay that its table names, and a probe to one that it is named after. */
export function adoptStrays(strays: Candidate[], groups: Group[], notices: Notices): void {
  const soleOf = (keyed: (group: Group) => string): Map<string, Group> =>
    new Map(
      groupsOf(groups, keyed)
        .filter(({ length }) => length === 1)
        .map(([group]) => [keyed(group), group]),
    );
  const byScope = soleOf(({ members }) => members[0].oligo.scope.key);
  const byStem = soleOf(({ stem }) => keyOf(stem));
  const byIndex = new Map(
    groups.flatMap((group) => group.members.map(({ oligo }) => [oligo.index, group] as const)),
  );

  function homeOf({ oligo, role, stem }: Member): Group | undefined {
    const listed = byScope.get(oligo.scope.key);
    const isOfTarget = role === 'probe' ? oligo.scope.names.length > 0 : oligo.scope.isAssay;
    if (listed && isOfTarget) return listed;
    if (role !== 'probe') return undefined;
    // `RSV-A probe` for `RSV`, but not `N10-P` for `N1`.
    const starts = [...`${stem} `.matchAll(/[\s_.-]+(?!\d)/g)].map(({ index }) =>
      stem.slice(0, index),
    );
    const named = starts.reverse().find((start) => start && byStem.has(keyOf(start)));
    if (named) return byStem.get(keyOf(named));
    const beside = byIndex.get(oligo.index - 1);
    if (!beside || inRole(beside.members, 'probe').length > 0) return undefined;
    const isBetween = beside === byIndex.get(oligo.index + 1);
    const isNameless = !stem || stem === oligo.name;
    const isAlike = beside.stem.length > 3 && keyOf(stem).startsWith(keyOf(beside.stem));
    return isBetween || isNameless || isAlike ? beside : undefined;
  }

  for (const member of strays.flatMap(likeliest)) {
    const home = homeOf(member);
    if (!home) continue;
    const { name, scope } = member.oligo;
    const isPlain =
      scope.names.length > 0 &&
      home === byScope.get(scope.key) &&
      inRole(home.members, member.role).length === 0;
    if (!isPlain) notices.add(JOINED, `${quoted(name)} with ${quoted(home.members[0].oligo.name)}`);
    home.members.push(member);
  }
}
