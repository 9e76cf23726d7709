import { counted } from '../../common/words.ts';
import { type Notices, quoted, type Wording } from '../files/notices.ts';
import type { ListedPattern } from './listed.ts';

const UNNAMED: Wording = (n) => `Named ${counted(n, 'pattern')} without a name by the line`;
const NUMBERED: Wording = (n) => `Numbered ${counted(n, 'pattern')} whose name another has`;

/** Gives each pattern a name of its own, unless none has a name. */
export function nameApart(patterns: ListedPattern[], notices: Notices): void {
  if (!patterns.some(({ name }) => name)) return;
  for (const pattern of patterns.filter(({ name }) => !name)) {
    pattern.name = `line ${pattern.line}`;
    pattern.fullerNames = undefined;
    notices.add(UNNAMED, quoted(pattern.name));
  }
  const byName = new Map(patterns.map(({ name }) => [name, [] as ListedPattern[]]));
  for (const pattern of patterns) byName.get(pattern.name)?.push(pattern);
  for (const namesakes of byName.values()) useFullerNames(namesakes);

  const given = new Set(patterns.map(({ name }) => name));
  const copies = new Map<string | undefined, number>();
  for (const pattern of patterns) {
    const { name } = pattern;
    let copy = (copies.get(name) ?? 0) + 1;
    if (copy > 1) {
      while (given.has(`${name} (${copy})`)) copy++;
      pattern.name = `${name} (${copy})`;
      notices.add(NUMBERED, quoted(pattern.name));
    }
    copies.set(name, copy);
  }
}

/** Of the other names that they have, takes the first kind that tells the most of them apart. */
function useFullerNames(namesakes: ListedPattern[]): void {
  if (namesakes.length === 1) return;
  const kinds = namesakes.reduce(
    (most, { fullerNames = [] }) => Math.max(most, fullerNames.length),
    0,
  );
  let best = { names: namesakes.map(({ name }) => name), distinct: 1 };
  for (let kind = 0; kind < kinds; kind++) {
    const names = namesakes.map(({ name, fullerNames }) => fullerNames?.[kind] || name);
    const distinct = new Set(names).size;
    if (distinct > best.distinct) best = { names, distinct };
  }
  for (const [index, pattern] of namesakes.entries()) pattern.name = best.names[index];
}
