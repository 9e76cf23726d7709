import type { Feature, FeatureSummary } from '../../common/features.ts';
import { counted } from '../../common/words.ts';
import type { Annotation } from '../../sources/features/entries.ts';
import { fitFeatures, type Shape } from '../../sources/features/fitFeatures.ts';
import type { RecordFinder } from '../../sources/features/recordFinder.ts';
import { Notices, quoted, type Wording } from '../../sources/files/notices.ts';
import type { FeatureWriter } from '../../storage/catalogue/featureRows.ts';

type Store = Pick<FeatureWriter, 'of' | 'set'>;

const UNMATCHED: Wording = (n) =>
  `Left out the features of ${counted(n, 'sequence')} that no record is named after`;
const AMBIGUOUS: Wording = (n) =>
  `Left out the features of ${counted(n, 'sequence')} with a name that several samples have; name each file after its sample`;
const BY_LETTERS: Wording = (n) =>
  `Matched ${counted(n, 'sequence')} by letters, to a record of another name`;
const REPLACED: Wording = (n) => `Replaced ${counted(n, 'feature')} by another in the same place`;
const REMOVED: Wording = (n) =>
  `Removed ${counted(n, 'earlier feature')} that the files do not have`;

/** Annotators differ on where a gene starts, but not on where it stops. */
function placeOf({ start, end, strand, isGene }: Feature): string {
  if (!isGene || strand === 0) return `${start} ${end} ${isGene}`;
  return strand === 1 ? `+${end}` : `-${start}`;
}

const wholeOf = ({ start, end, strand, name, kind, product }: Feature): string =>
  [start, end, strand, name, kind, product].join('\t');

/** Gives records their features, beside any that they have. */
export class Annotator {
  readonly notices = new Notices();
  /** Of the records that got features. */
  letters = 0;
  private readonly store: Store;
  private readonly shapeOf: (record: number) => Shape;
  private readonly replacesAll: boolean;
  private readonly reached = new Set<number>();
  private readonly counts = { added: 0, known: 0 };

  /** With `replacesAll`, a record that gets features loses all its earlier ones. */
  constructor(store: Store, shapeOf: (record: number) => Shape, replacesAll = false) {
    this.store = store;
    this.shapeOf = shapeOf;
    this.replacesAll = replacesAll;
  }

  get summary(): FeatureSummary {
    return { ...this.counts, records: this.reached.size };
  }

  /** Those of one file, each to the records that it describes. */
  addByName(all: readonly Annotation[], finder: RecordFinder): void {
    const annotations = all.filter(({ entries }) => entries.length > 0);
    if (annotations.length === 0) return;
    finder.find(annotations).forEach(({ records, isAmbiguous, byLetters }, i) => {
      const { names, path } = annotations[i];
      const shown = `${quoted(names[0])} in ${path}`;
      if (records.length === 0) this.notices.add(isAmbiguous ? AMBIGUOUS : UNMATCHED, shown);
      if (byLetters)
        this.notices.add(BY_LETTERS, `${shown} is ${quoted(finder.targets[records[0]].name)}`);
      for (const record of records) this.add(record, annotations[i]);
    });
  }

  add(record: number, annotation: Annotation): void {
    const { store, counts, notices, reached } = this;
    const shape = this.shapeOf(record);
    const given = fitFeatures(annotation, shape, notices);
    if (given.length === 0) return;
    const earlier = store.of(record);
    const isFirst = !reached.has(record);
    const clears = this.replacesAll && isFirst;
    if (isFirst) this.letters += shape.length;
    reached.add(record);
    counts.added += given.length;
    if (earlier.length === 0) return store.set(record, given);

    const successors = new Map(given.map((feature) => [placeOf(feature), feature]));
    const repeated = new Set(given.map(wholeOf));
    const had = new Set(earlier.map(wholeOf));
    const known = given.filter((feature) => had.has(wholeOf(feature))).length;
    counts.added -= known;
    // A package lists the same genes in several files, which is no news.
    if (isFirst) counts.known += known;
    const kept = earlier.filter((feature) => {
      if (repeated.has(wholeOf(feature))) return false;
      const successor = successors.get(placeOf(feature));
      const name = quoted(feature.name);
      if (successor)
        notices.add(REPLACED, `${name} by ${quoted(successor.name)} from ${annotation.path}`);
      else if (clears) notices.add(REMOVED, name);
      return !successor && !clears;
    });
    store.set(record, [...kept, ...given]);
  }
}
