import type { Collection } from '../../../../collection/querying/collection.ts';
import { ASSAY_RULES } from '../../../../common/assays.ts';
import { UNREAD } from '../../../../engine/sharing/scheme.ts';
import { type Anchor, Seeds } from '../../../../engine/sharing/seeds.ts';
import type { SoughtOligo } from '../oligos.ts';
import { readStrand, type StrandStretch, type Stretch } from '../strands.ts';

const SEED_LETTERS = 12;
const BASES = Int32Array.from({ length: 128 }, (_, code) =>
  'ACGT'.includes(String.fromCharCode(code)) ? code : UNREAD,
);
/** Of the texts whose anchors are kept, since many records share one. */
const KEPT_TEXTS = 2000;

/** Where an oligo belongs. */
export interface Place extends Stretch {
  oligo: SoughtOligo;
  opposed: boolean;
  /** No record shows the site, so the stretch is only where it would have to be. */
  open?: boolean;
}

/** Whatever is not a base is unknown, and so is what lies past a record's end. */
export function toBases(letters: string): Int32Array {
  const bases = new Int32Array(letters.length);
  for (let i = 0; i < bases.length; i++) bases[i] = BASES[letters.charCodeAt(i)];
  return bases;
}

/** An assay's region and its neighbourhood as one record has them. Places count from the start of `text`. */
export class Template {
  readonly record: number;
  readonly text: string;
  readonly region: Stretch;
  readonly places: Place[];
  /** How often its record holds the region. */
  readonly copies: number;
  private seeds: Seeds | undefined;
  private readonly known = new Map<string, Anchor[]>();

  /** `places` lie on the strand of `region`. */
  constructor(collection: Collection, region: StrandStretch, places: Place[], copies = 1) {
    const { length, circular } = collection.shapeOf(region.record);
    // Once around a circle is enough.
    const room = circular ? Math.max(0, length - (region.to - region.from)) >> 1 : Infinity;
    const reach = Math.min(ASSAY_RULES.neighbourhood, room);
    const origin = region.from - reach;
    this.record = region.record;
    this.text = readStrand(collection, { ...region, from: origin, to: region.to + reach });
    this.region = { from: reach, to: region.to - origin };
    this.places = places.map((one) => ({ ...one, from: one.from - origin, to: one.to - origin }));
    this.copies = copies;
  }

  /** The exact matches between some letters and the template. */
  anchorsOf(letters: string): readonly Anchor[] {
    this.seeds ??= new Seeds(toBases(this.text), SEED_LETTERS);
    const anchors = this.known.get(letters) ?? this.seeds.anchorsOf(toBases(letters));
    if (this.known.size < KEPT_TEXTS) this.known.set(letters, anchors);
    return anchors;
  }

  /** How far a stretch is from the region. */
  distanceOf({ from, to }: Stretch): number {
    return Math.max(0, from - this.region.to, this.region.from - to);
  }
}
