// Finds the records that several files of one family hold.

import type { Fingerprint } from './contents.ts';

export interface Form {
  path: string;
  accession?: string;
  records: Fingerprint[];
}

/** What becomes of one file. */
export interface Overlap {
  /** The file that is read in its place. */
  heldBy?: string;
  /** By their number, its records that are read from another file. */
  repeats: Set<number>;
  /** By their number, what the copies that are left out say of its records. */
  additions: Map<number, Pick<Fingerprint, 'circular' | 'qualifiers' | 'annotation'>>;
}

/** `forms` come best first. */
export function overlapsOf(forms: Form[]): Map<string, Overlap> {
  const overlaps = new Map<string, Overlap>();
  const kept: [Form, Overlap][] = [];
  const holds = (holder: Form, form: Form): boolean =>
    counterparts(form, holder).size === form.records.length;
  // A file that another holds, with more besides, waits until that one has been kept.
  const isLesser = (form: Form): boolean =>
    forms.some((other) => other.records.length > form.records.length && holds(other, form));
  const lesser = new Set(forms.filter(isLesser));
  for (const form of [...forms.filter((form) => !lesser.has(form)), ...lesser]) {
    const overlap: Overlap = { repeats: new Set(), additions: new Map() };
    for (const [other, { additions }] of kept) {
      for (const [own, theirs] of counterparts(form, other)) {
        overlap.repeats.add(own);
        const known = additions.get(theirs) ?? other.records[theirs];
        const annotation = known.annotation ?? form.records[own].annotation;
        const circular = known.circular || form.records[own].circular;
        const offered = form.records[own].qualifiers;
        const adds = Object.keys(offered ?? {}).some((key) => !known.qualifiers?.[key]);
        const qualifiers = adds ? { ...offered, ...known.qualifiers } : known.qualifiers;
        if (adds || circular !== known.circular || annotation !== known.annotation)
          additions.set(theirs, { circular, qualifiers, annotation });
      }
      if (overlap.repeats.size === form.records.length) overlap.heldBy ??= other.path;
    }
    if (!overlap.heldBy) kept.push([form, overlap]);
    overlaps.set(form.path, overlap);
  }
  return overlaps;
}

/**
 * For records of `form`, by number, the same record in `other`. Two isolates may have equal letters,
 * so names must agree too, unless the files are equal throughout, or NCBI's for one assembly.
 */
function counterparts(form: Form, other: Form): Map<number, number> {
  const [own = '', theirs = ''] = [form.accession, other.accession];
  const isOtherVersion = own !== theirs && own.slice(0, 3) === theirs.slice(0, 3);
  if (isOtherVersion) return new Map();
  const named = pairUp(form, other, new Map(), ({ digest, name }) => digest + name);
  const all = pairUp(form, other, named, ({ digest }) => digest);
  const equal = all.size === form.records.length && all.size === other.records.length;
  return own !== '' || equal ? all : named;
}

function pairUp(
  form: Form,
  other: Form,
  settled: Map<number, number>,
  keyOf: (record: Fingerprint) => string,
): Map<number, number> {
  const taken = new Set(settled.values());
  const free = new Map<string, number[]>();
  for (let number = other.records.length - 1; number >= 0; number--) {
    if (taken.has(number)) continue;
    const key = keyOf(other.records[number]);
    if (!free.get(key)?.push(number)) free.set(key, [number]);
  }
  const pairs = new Map(settled);
  form.records.forEach((record, number) => {
    const match = pairs.has(number) ? undefined : free.get(keyOf(record))?.pop();
    if (match !== undefined) pairs.set(number, match);
  });
  return pairs;
}
