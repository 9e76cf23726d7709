import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { Letters } from '../../engine/letters.ts';
import { NUCLEOTIDE_NAME, PROTEIN_NAME } from '../files/fileNames.ts';
import { type Notices, quoted, type Wording } from '../files/notices.ts';
import type { SourceRecord } from '../records.ts';
import { AMINO_ONLY, isAminoOnly, REWRITTEN } from './letterBuffer.ts';
import type { ParsedRecord } from './sequenceParser.ts';

export type SequenceType = 'dna' | 'protein';

const TO_N: Wording = (n) => `Read ${counted(n, 'letter')} X or ? as N`;
const TO_T: Wording = (n) => `Read ${counted(n, 'letter')} U as T`;
const TO_X: Wording = (n) => `Read ${counted(n, 'question mark')} as X`;
const DOUBTFUL: Wording = () =>
  'Most letters are ambiguity codes, and were read as DNA; for protein, give --type protein';

const NAMES = { dna: 'DNA', protein: 'protein' };
const [A, C, G, T, U, N, X, QUESTION] = Buffer.from('ACGTUNX?');

/** Fewer bases than this, or a smaller share of a record, could be a peptide's by chance. */
const FEWEST_BASES = 10;
const BASE_SHARE = 0.9;
const SAMPLE_LETTERS = 10_000;
/** How much may wait for a record that tells the type, counting a record as 100 letters more. */
const LONGEST_WAIT = 10_000_000;

/** Settles whether records are DNA or protein, holds them to it, and finishes their letters. */
export class SequenceTyper {
  type: SequenceType | undefined;
  private readonly forced: boolean;
  private readonly notices: Notices;
  /** Why the type is what it is, for the message that refuses a record of the other. */
  private reason = '';
  private waiting: ParsedRecord[] = [];
  private waitingSize = 0;

  constructor(
    forced: SequenceType | undefined,
    expected: SequenceType | undefined,
    notices: Notices,
  ) {
    this.type = forced ?? expected;
    this.forced = forced !== undefined;
    this.notices = notices;
    if (this.type)
      this.reason = `${forced ? '--type says' : 'the collection holds'} ${NAMES[this.type]}`;
  }

  /** The records that are ready: none while all so far could be of either type. */
  accept(records: ParsedRecord[]): SourceRecord[] {
    for (const parsed of records) {
      this.waiting.push(parsed);
      if (this.type) continue;
      this.waitingSize += parsed.record.letters.length + 100;
      this.type = evidence(parsed);
      if (this.type) {
        const { record, path, line } = parsed;
        this.reason = `record ${quoted(record.name)} (${path}, line ${line}) is ${NAMES[this.type]}`;
      } else if (this.waitingSize > LONGEST_WAIT) this.assumeDna();
    }
    return this.type ? this.waiting.splice(0).map((parsed) => this.finish(parsed)) : [];
  }

  /** The records still held back. */
  end(): SourceRecord[] {
    if (!this.type) this.assumeDna();
    return this.accept([]);
  }

  private assumeDna(): void {
    this.type = 'dna';
    this.reason = 'the records before it are DNA';
    const balance = this.waiting.reduce((sum, { record }) => {
      const { bases, known } = composition(record.letters);
      return sum + 2 * bases - known;
    }, 0);
    if (balance < 0) this.notices.add(DOUBTFUL);
  }

  private finish(parsed: ParsedRecord): SourceRecord {
    const { record, kinds } = parsed;
    if (this.type === 'dna') {
      if (kinds & AMINO_ONLY) this.refuseAsDna(parsed);
      if (kinds & REWRITTEN) {
        this.replace(record.letters, U, T, TO_T);
        this.replace(record.letters, X, N, TO_N);
        this.replace(record.letters, QUESTION, N, TO_N);
      }
    } else {
      if (!this.forced && !(kinds & AMINO_ONLY) && evidence(parsed) === 'dna') {
        this.refuseMixture(parsed, 'dna');
      }
      if (kinds & REWRITTEN) this.replace(record.letters, QUESTION, X, TO_X);
    }
    return record;
  }

  private replace(letters: Letters, from: number, to: number, wording: Wording): void {
    let count = 0;
    for (let at = 0; at < letters.length; at++) {
      if (letters[at] !== from) continue;
      letters[at] = to;
      count++;
    }
    if (count > 0) this.notices.add(wording, undefined, count);
  }

  private refuseAsDna(parsed: ParsedRecord): never {
    if (!this.forced && evidence(parsed) === 'protein') this.refuseMixture(parsed, 'protein');
    const { record, path, aminoLine } = parsed;
    const letter = String.fromCharCode(record.letters.find(isAminoOnly) ?? 0);
    throw new AmbitError(
      `${path}, line ${aminoLine}: "${letter}" in record ${quoted(record.name)} is not a DNA letter. ` +
        'Correct it or, for protein, give --type protein.',
    );
  }

  private refuseMixture({ record, path, line }: ParsedRecord, found: SequenceType): never {
    const annotated = PROTEIN_NAME.test(path) || NUCLEOTIDE_NAME.test(path);
    throw new AmbitError(
      `${path}, line ${line}: record ${quoted(record.name)} looks like ${NAMES[found]}, but ${this.reason}. ` +
        'A collection cannot mix DNA and protein: index them apart or, if all are protein, give --type protein.' +
        (annotated ? " To read only the genomes of an annotator's output, give its folder." : ''),
    );
  }
}

/** The type that a record shows by itself, if any. Nearly all bases is DNA, even with a typo. */
export function evidence({ record, kinds }: ParsedRecord): SequenceType | undefined {
  const { bases, known, variety } = composition(record.letters);
  if (bases >= FEWEST_BASES && bases >= BASE_SHARE * known && variety >= 3) return 'dna';
  return kinds & AMINO_ONLY ? 'protein' : undefined;
}

/** Of the first letters that are not wildcards: how many, how many are bases, and of how many kinds. */
function composition(letters: Letters): { known: number; bases: number; variety: number } {
  let known = 0;
  let bases = 0;
  let seen = 0;
  for (let at = 0; at < letters.length && known < SAMPLE_LETTERS; at++) {
    const letter = letters[at];
    if (letter !== N && letter !== X && letter !== QUESTION) known++;
    if (letter !== A && letter !== C && letter !== G && letter !== T && letter !== U) continue;
    bases++;
    seen |= 1 << (letter - A);
  }
  let variety = 0;
  for (; seen !== 0; seen &= seen - 1) variety++;
  return { known, bases, variety };
}
