import type { Feature } from '../../common/features.ts';
import { counted, grouped } from '../../common/words.ts';
import { quoted, type Notices, type Wording } from '../files/notices.ts';
import type { Annotation } from './entries.ts';
import { featuresOf } from './genes.ts';
import { relativesOf } from './gffFamilies.ts';
import { mayBeWhole } from './kinds.ts';

export interface Shape {
  length: number;
  circular: boolean;
}

const OUTSIDE: Wording = (n) => `Left out ${counted(n, 'feature')} past the end of a record`;
const CUT: Wording = (n) => `Cut ${counted(n, 'feature')} short at the end of a record`;
const OTHER_LENGTH: Wording = (n) =>
  `Left out the features of ${counted(n, 'sequence')} whose record has another length`;

/** The features that an annotation gives a record. */
export function fitFeatures(annotation: Annotation, shape: Shape, notices: Notices): Feature[] {
  const { path, names, entries } = annotation;
  const { length } = shape;
  if ((annotation.length ?? length) !== length) {
    const lengths = `${grouped(annotation.length ?? 0)} letters in ${path}, not ${grouped(length)}`;
    notices.add(OTHER_LENGTH, `${quoted(names[0])} has ${lengths}`);
    return [];
  }
  const circular = shape.circular || annotation.circular || entries.some(({ wraps }) => wraps);
  const parts = entries.filter(
    ({ kind, start, end }) => start > 0 || end !== length || !mayBeWhole(kind),
  );
  const features = featuresOf(relativesOf(parts, circular ? length : undefined));
  return features.filter((feature) => {
    const { name, start, end } = feature;
    const furthest = circular ? start + length : length;
    if (start < length && end <= furthest) return true;
    const shown = `${quoted(name)} ends at ${grouped(end)} in ${path}, and ${quoted(names[0])} at ${grouped(length)}`;
    notices.add(start < length ? CUT : OUTSIDE, shown);
    feature.end = furthest;
    return start < length;
  });
}
