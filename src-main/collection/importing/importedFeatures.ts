import { resolve } from 'node:path';
import type { FeatureSummary } from '../../common/features.ts';
import type { Annotation } from '../../sources/features/entries.ts';
import type { Shape } from '../../sources/features/fitFeatures.ts';
import { packAnnotations, unpackAnnotations } from '../../sources/features/packing.ts';
import { RecordFinder } from '../../sources/features/recordFinder.ts';
import { sampleOf } from '../../sources/headers/identity.ts';
import type { ReadOptions, SourceRecord } from '../../sources/records.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import type { Collection } from '../querying/collection.ts';
import { Annotator } from './annotator.ts';
import { recordLabels } from './recordLabels.ts';

/** The features of an import: those that come with a record, and those in files of their own. */
export class ImportedFeatures {
  private readonly catalogue: CatalogueWriter;
  private readonly earlier: Collection | undefined;
  private readonly annotator: Annotator;
  /** Of each new record; negative for a circle. */
  private readonly lengths: number[] = [];
  private readonly firstNew: number;
  private readonly paths = new Map<string, string>();
  private readonly waiting: Uint8Array[] = [];

  /** The catalogue has the earlier records, and no new one yet. */
  constructor(catalogue: CatalogueWriter, earlier: Collection | undefined) {
    this.catalogue = catalogue;
    this.earlier = earlier;
    this.firstNew = catalogue.records;
    this.annotator = new Annotator(catalogue.features, (record) => this.shapeOf(record));
  }

  readonly listeners: Pick<ReadOptions, 'onFile' | 'onAnnotations'> = {
    onFile: (label, path) => this.paths.set(label, resolve(path)),
    onAnnotations: (annotations) => this.waiting.push(packAnnotations(annotations)),
  };

  /** For each record that is added, in turn. */
  addRecord({ letters, annotation }: SourceRecord, circular: boolean): void {
    const count = this.lengths.push(circular ? -letters.length : letters.length);
    this.addTo(this.firstNew + count - 1, annotation);
  }

  addTo(record: number, annotation: Annotation | undefined): void {
    if (annotation) this.annotator.add(record, annotation);
  }

  /** A file of features may come before its sequences, so only now are they matched. */
  finish(checkpoint: () => void): { features: FeatureSummary; notices: string[] } {
    let finder: RecordFinder | undefined;
    for (const packed of this.waiting.splice(0)) {
      checkpoint();
      this.annotator.addByName(unpackAnnotations(packed), (finder ??= this.newFinder()));
    }
    return { features: this.annotator.summary, notices: this.annotator.notices.sentences() };
  }

  private shapeOf(record: number): Shape {
    if (this.earlier && record < this.firstNew) return this.earlier.shapeOf(record);
    const length = this.lengths[record - this.firstNew];
    return { length: Math.abs(length), circular: length < 0 };
  }

  private newFinder(): RecordFinder {
    return new RecordFinder(
      recordLabels(this.catalogue).map(({ name, file }, record) => ({
        name,
        file: (record >= this.firstNew && this.paths.get(file)) || file,
        sample: sampleOf(name, file),
        length: this.shapeOf(record).length,
      })),
    );
  }
}
