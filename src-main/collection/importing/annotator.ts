import { fitFeatures, type Shape } from '../../sources/features/fitFeatures.ts';
import type { Annotation } from '../../sources/features/entries.ts';
import { Notices } from '../../sources/files/notices.ts';
import type { FeatureWriter } from '../../storage/catalogue/featureRows.ts';

/** Gives a new catalogue's records their features. */
export class Annotator {
  readonly notices = new Notices();
  private readonly writer: FeatureWriter;

  constructor(writer: FeatureWriter) {
    this.writer = writer;
  }

  add(record: number, shape: Shape, annotation: Annotation): void {
    const features = fitFeatures(annotation, shape, this.notices);
    if (features.length > 0) this.writer.set(record, features);
  }
}
