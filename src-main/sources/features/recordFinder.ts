import { resolve } from 'node:path';
import { isAccession, isContigName, isPanSn, withoutVersion } from '../headers/identity.ts';
import type { Annotation } from './entries.ts';
import { kinship, NAMED_AFTER, namesIn } from './fileKinship.ts';

export interface Target {
  name: string;
  /** Its file, with as much of the path as is known. */
  file: string;
  sample: string;
  length: number;
}

export interface Finding {
  /** None where no record fits, or where several samples have one and nothing tells which. */
  records: number[];
  isAmbiguous: boolean;
  /** Whether only their letters tie them to the sequence. */
  byLetters: boolean;
  /** Whether its name, or its file's, is one that no other sample would have. */
  isSure: boolean;
}

// No name holds a NUL, so these mark the keys that are not a name as it stands.
const PART = '\0p';
const VERSIONED = '\0v';

function addTo<Key>(index: Map<Key, number[]>, key: Key, record: number): void {
  if (!index.get(key)?.push(record)) index.set(key, [record]);
}

/** Those of `gi|123|ref|NC_005816.1|` or `gnl|centre|c1` that may name it, or a PanSN name's last. */
function partsOf(name: string): string[] {
  if (isPanSn(name)) return [name.split('#').slice(2).join('#')];
  if (!name.includes('|')) return [];
  const parts = name.split('|').filter((part) => part !== '');
  return /^(gnl|lcl)\|/.test(name) ? parts.slice(-1) : parts.filter(isAccession);
}

/** Finds the records that a file's annotations describe. */
export class RecordFinder {
  readonly targets: readonly Target[];
  private readonly digestOf: ((record: number) => string) | undefined;
  private readonly byKey = new Map<string, number[]>();
  private readonly byLength = new Map<number, number[]>();
  /** The records of one sample in one file share a source, which goes by some names. */
  private readonly sourceOf: number[];
  private readonly sourceNames: string[][] = [];

  constructor(targets: readonly Target[], digestOf?: (record: number) => string) {
    this.targets = targets;
    this.digestOf = digestOf;
    const sources = new Map<string, number>();
    this.sourceOf = targets.map(({ name, file, sample, length }, record) => {
      addTo(this.byKey, name, record);
      for (const part of [name, ...partsOf(name)]) {
        if (part !== name) addTo(this.byKey, PART + part, record);
        const bare = withoutVersion(part);
        if (bare) addTo(this.byKey, VERSIONED + bare, record);
      }
      addTo(this.byLength, length, record);
      const key = `${file}\0${sample}`;
      if (!sources.has(key)) {
        sources.set(key, sources.size);
        this.sourceNames.push([...namesIn(file), namesIn(sample)[0]]);
      }
      return sources.get(key) ?? 0;
    });
  }

  /** `annotations` are all from one file. */
  find(annotations: readonly Annotation[]): Finding[] {
    const ofFile = namesIn(resolve(annotations[0].path));
    const scores: number[] = [];
    const scoreOf = (record: number): number => {
      const source = this.sourceOf[record];
      return (scores[source] ??= kinship(ofFile, this.sourceNames[source]));
    };
    const closest = (records: number[]): number[] => {
      const best = records.reduce((most, record) => Math.max(most, scoreOf(record)), 0);
      return records.filter((record) => scoreOf(record) === best);
    };
    const namesakes = annotations.map(({ names }) => this.named(names));
    // A contig that only one sample has is not the file's, if the file is another sample's.
    const isShared = namesakes.some((records) => this.spansSamples(records));
    const owners = new Set(closest(namesakes.flat()).map((record) => this.sourceOf[record]));

    return annotations.map((annotation, i) => {
      const [name] = annotation.names;
      const isCommon = isShared && isContigName(name);
      const named = isCommon
        ? namesakes[i].filter((record) => owners.has(this.sourceOf[record]))
        : closest(namesakes[i]);
      const isOpen = isCommon ? owners.size > 1 : this.spansSamples(named) && !isAccession(name);
      const ofLength = named.filter((record) => this.targets[record].length === annotation.length);
      let records = isOpen || ofLength.length > 0 ? ofLength : named;
      if (isOpen && this.spansSamples(records)) records = this.withLetters(annotation, records);
      // Annotators rename contigs, and number them anew.
      const isLost = records.length === 0 || (annotation.digest && ofLength.length === 0);
      const twins = isLost ? closest(this.withLetters(annotation)) : [];
      if (twins.length > 0) records = twins;
      const isOwnName = twins.length === 0 && !isContigName(name);
      return {
        records,
        isAmbiguous: isOpen && records.length === 0 && named.length > 0,
        byLetters: twins.length > 0,
        isSure: records.some((record) => isOwnName || scoreOf(record) >= NAMED_AFTER),
      };
    });
  }

  /** Whether each sequence whose letters the file has is a record already, and not its equal in a new sample. */
  hasAll(annotations: readonly Annotation[]): boolean {
    return this.find(annotations).every(
      ({ records, isSure }, i) =>
        !annotations[i].digest || (isSure && this.withLetters(annotations[i], records).length > 0),
    );
  }

  /** Two versions that are both given must be equal: they are two sequences. */
  private named(names: string[]): number[] {
    const keys = [...names, ...names.flatMap(partsOf)].flatMap((name) => {
      const bare = withoutVersion(name);
      if (bare) return [name, PART + name, bare, PART + bare];
      const hasVersion = names.some((other) => withoutVersion(other) === name);
      return hasVersion ? [] : [name, PART + name, VERSIONED + name];
    });
    for (const key of keys) {
      const records = this.byKey.get(key);
      if (records) return records;
    }
    return [];
  }

  private withLetters(
    { digest, length = 0 }: Annotation,
    among = this.byLength.get(length) ?? [],
  ): number[] {
    return digest ? among.filter((record) => this.digestOf?.(record) === digest) : [];
  }

  private spansSamples(records: number[]): boolean {
    return records.some((record) => this.sourceOf[record] !== this.sourceOf[records[0]]);
  }
}
