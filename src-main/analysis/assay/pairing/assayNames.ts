import { groupsOf } from '../../../common/groups.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { joined } from '../../../sources/patterns/listed.ts';
import { type Group, inRole } from './candidates.ts';
import { NUMBERED } from './guesses.ts';
import { sureReadingsOf } from './roleNames.ts';

/** For each assay, the plainest name that no other has. */
export function assayNames(groups: Group[], notices: Notices): string[] {
  const choices = groups.map((group, index) => choicesOf(group, index, groups.length));
  const uses = new Map(
    groupsOf(choices.flat(), (name) => name).map((same) => [same[0], same.length]),
  );
  const taken = new Set<string>();
  return choices.map((names) => {
    const wanted = names.find((name) => uses.get(name) === 1) ?? names[0];
    let name = wanted;
    for (let copy = 2; taken.has(name) || (name !== wanted && uses.has(name)); copy++)
      name = `${wanted} (${copy})`;
    if (name !== wanted) notices.add(NUMBERED, quoted(name));
    taken.add(name);
    return name;
  });
}

/** Best first. */
function choicesOf({ stem, members }: Group, index: number, count: number): string[] {
  const [forward, reverse] = (['forward', 'reverse'] as const).map(
    (role) => inRole(members, role)[0].oligo,
  );
  const { names, broadNames } = forward.scope;
  const isOwn = (name: string): boolean =>
    !/^(line )?\d+( |$)/.test(name) &&
    sureReadingsOf(name.replace(/ \(\d+\)$/, '')).every((reading) => reading.stem) &&
    ![...names, ...broadNames].some((shared) => name.startsWith(`${shared} `));
  const primers =
    !stem && isOwn(forward.name) && isOwn(reverse.name) ? `${forward.name}/${reverse.name}` : '';
  const isNumber = /^\d+$/.test(stem) && stem === members[0].tag;
  const own = isNumber ? joined(names[0] ?? 'Assay', stem) : stem;
  const broad = broadNames.filter((name) => !/^sheet ?\d+$/i.test(name));
  const plain = [...names, own, ...(stem || names.length > 0 ? [] : broad), primers].filter(
    Boolean,
  );
  if (plain.length === 0) return [count === 1 ? 'Assay' : `Assay ${index + 1}`];
  const fuller = [...names, ...broad]
    .filter((name) => name !== plain[0])
    .map((name) => joined(name, plain[0]));
  return [...new Set([...plain, ...fuller])];
}
