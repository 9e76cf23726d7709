import type { Collection } from '../../collection/querying/collection.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import {
  type Assay,
  ASSAY_RULES,
  type AssayOptions,
  type Oligo,
  type Role,
  VERDICTS,
} from '../../common/assays.ts';
import { UsageError } from '../../common/errors.ts';
import { LIMITS, mostEdits } from '../../common/limits.ts';
import { aFew, counted } from '../../common/words.ts';
import { requireRange } from '../../collection/querying/options.ts';
import { quoted } from '../../sources/files/notices.ts';
import { recentOf } from './calendar.ts';
import { Cohort } from './cohort.ts';
import { judge } from './judging/judge.ts';
import type { Outcome } from './judging/outcome.ts';
import { readOligos, type SoughtOligo } from './judging/oligos.ts';

/** Verdicts are kept for every assay, and their evidence for as many as have this many samples together. */
const KEPT_OUTCOMES = 500_000;

export function resolveAssayOptions(given: Partial<AssayOptions>): AssayOptions {
  const { edits = ASSAY_RULES.edits, maxLength = ASSAY_RULES.maxLength, where = [], per } = given;
  requireRange('The number of edits', edits, mostEdits(LIMITS.patternLetters));
  requireRange('The longest product', maxLength, LIMITS.contextLetters, 1);
  return { edits, maxLength, where, ...(per !== undefined && { per }) };
}

/** Some assays on the samples of a collection. Each is judged when it is first asked about. */
export class Study {
  readonly collection: Collection;
  /** With their sequences as they are searched. */
  readonly assays: Assay[];
  readonly options: AssayOptions;
  readonly cohort: Cohort;
  readonly checkpoint: () => void;
  /** For each assay. */
  readonly oligos: SoughtOligo[][];
  private readonly ownNotices = new Set<string>();
  /** For each assay. No assay's depends on another, so a like study may fill them in. */
  readonly judged: ({ verdicts: Uint8Array; notices: string[] } | undefined)[] = [];
  private readonly kept = new Map<number, Outcome[]>();
  private knownRecent: ReturnType<typeof recentOf> | undefined;

  constructor(
    collection: Collection,
    assays: Assay[],
    options: AssayOptions,
    checkpoint: () => void = () => {},
  ) {
    const { type } = collection.info;
    if (type !== 'dna')
      throw new UsageError(`Assays are for DNA, and ${collection.path} is ${type}.`);
    if (assays.length === 0) throw new UsageError('There is no assay to check.');
    this.collection = collection;
    this.options = options;
    this.checkpoint = checkpoint;
    const noticed = new Map<string, string[]>();
    const notice = (text: string, oligo: string): void =>
      void noticed.set(text, [...(noticed.get(text) ?? []), oligo]);
    this.oligos = assays.map((assay) => readOligos(assay, options.edits, notice));
    for (const [text, names] of noticed) this.ownNotices.add(`${aFew(names)}: ${text}`);
    this.assays = assays.map(({ name }, assay) => {
      const of = (wanted: Role): Oligo[] =>
        this.oligos[assay]
          .filter(({ role }) => role === wanted)
          .map(({ name, sequence }) => ({ name, sequence }));
      return { name, forward: of('forward'), reverse: of('reverse'), probe: of('probe') };
    });
    this.cohort = new Cohort(collection, options);
    const short = this.oligos.flat().filter(({ edits }) => edits < options.edits);
    if (short.length > 0)
      this.ownNotices.add(
        `Edits are at most a fifth of an oligo’s length, which is fewer than ${options.edits} for ${counted(short.length, 'oligo')}: ${aFew(short.map(({ name, edits }) => `${name} (${edits})`))}.`,
      );
  }

  /** Null without dates. */
  get recent(): ReturnType<typeof recentOf> {
    if (this.knownRecent === undefined) this.knownRecent = recentOf(this.cohort.dates);
    return this.knownRecent;
  }

  /** Without dates, every sample is. */
  isRecent(sample: number): boolean {
    return this.recent?.holds[sample] ?? true;
  }

  /** For each sample. */
  *outcomes(assay: number): Steps<Outcome[]> {
    const { collection, cohort, checkpoint, kept } = this;
    if (!this.assays[assay]) throw new UsageError('There is no such assay.');
    const known = kept.get(assay);
    if (known) return known;
    const { maxLength } = this.options;
    const search = { collection, oligos: this.oligos[assay], maxLength, checkpoint };
    const { outcomes, notices } = yield* judge(search, cohort, this.assays[assay].name);
    const verdicts = new Uint8Array(outcomes.map(({ verdict }) => VERDICTS.indexOf(verdict)));
    this.judged[assay] = { verdicts, notices };
    for (const oldest of kept.keys())
      if ((kept.size + 1) * cohort.size > KEPT_OUTCOMES) kept.delete(oldest);
    kept.set(assay, outcomes);
    return outcomes;
  }

  /** For each sample, an index into `VERDICTS`. */
  *verdicts(assay: number): Steps<Uint8Array> {
    if (!this.judged[assay]) yield* this.outcomes(assay);
    return this.judged[assay]?.verdicts ?? new Uint8Array();
  }

  /** With those of the assays that have been judged so far. */
  notices(): string[] {
    const ofAssays = this.judged.flatMap((one) => one?.notices ?? []);
    const isAbsent = (verdict: number): boolean => VERDICTS[verdict] === 'absent';
    const untraced = this.assays.filter(
      (_, assay) => this.cohort.size > 0 && this.judged[assay]?.verdicts.every(isAbsent),
    );
    const ofUntraced = `No sample has a trace of ${counted(untraced.length, 'assay')}: ${aFew(untraced.map(({ name }) => quoted(name)))}.`;
    return [
      ...this.ownNotices,
      ...this.cohort.notices,
      ...(untraced.length > 0 ? [ofUntraced] : []),
      ...ofAssays,
    ];
  }
}
