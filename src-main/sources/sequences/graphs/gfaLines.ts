import { grouped } from '../../../common/words.ts';
import { quoted } from '../../files/notices.ts';
import { LetterBuffer } from '../letterBuffer.ts';
import { isCommentMark, SequenceParser, shownCharacter, skipBlanks } from '../sequenceParser.ts';
import { Joints, overlapLengths, type Segment } from './graph.ts';

/** A P or W line. Its steps stay as bytes until every segment is known. */
export interface Route {
  name: string;
  line: number;
  steps: Buffer;
  isWalk: boolean;
  /** A path's overlaps. */
  overlaps?: string;
  /** A walk's place in its sequence. */
  range?: [start: number, end: number];
}

const TAB = 9;
const FEWEST_FIELDS: Record<string, number> = { S: 3, L: 5, J: 6, P: 3, W: 7 };
/** A Map holds 16.7 million entries, and each link takes two. */
const MOST_SEGMENTS = 16_000_000;
const MOST_OVERLAPS = 8_000_000;

/** Gathers the lines of a GFA file, which may come in any order. */
export abstract class GfaLines extends SequenceParser {
  protected override readonly wholeLines = true;
  protected readonly segments = new Map<string, Segment>();
  protected readonly routes: Route[] = [];
  /** The letters that a link takes of its second segment, unless none; NaN if it does not say. */
  protected readonly overlaps = new Joints();
  protected readonly distances = new Joints();
  /** GFA 2's counterpart of paths. */
  protected groups = 0;
  /** Whether the file stops in letters or steps, with nothing to show that they are all there. */
  protected endsOpen = false;
  private readonly segmentLetters = new LetterBuffer();
  private overlapCount = 0;

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first === end || isCommentMark(bytes[first])) return;
    let last = end;
    while (bytes[last - 1] === 32 || bytes[last - 1] === TAB) last--;
    const fields = fieldsOf(bytes.subarray(first, last));
    if (fields[0].length !== 1) this.refuse('a GFA line should start with one letter and a tab');
    const kind = fields[0].toString();
    if (fields.length < FEWEST_FIELDS[kind]) {
      this.refuse(`the ${kind} line is cut off: it has fewer than ${FEWEST_FIELDS[kind]} fields`);
    }
    if (kind === 'S') this.readSegment(fields);
    else if (kind === 'L' || kind === 'J') this.readJoint(fields.map(String));
    else if (kind === 'P') this.readPath(fields);
    else if (kind === 'W') this.readWalk(fields);
    else if (kind === 'O') this.groups++;
    else if (kind === 'Z') this.refuse('this walk is compressed; expand the graph to plain GFA');
    this.endsOpen =
      this.unterminated && 'SPW'.includes(kind) && fields.length === FEWEST_FIELDS[kind];
  }

  private readSegment(fields: Buffer[]): void {
    const name = fields[1].toString();
    // GFA 2 puts the length first.
    const hasLength = fields.length > 3 && /^\d+$/.test(fields[2].toString('latin1', 0, 20));
    const sequence = fields[hasLength ? 3 : 2];
    if (this.segments.has(name)) this.refuse(`segment ${quoted(name)} is defined twice`);
    if (this.segments.size === MOST_SEGMENTS) this.refuseSize(MOST_SEGMENTS, 'segments');
    const absent = sequence.length === 0 || (sequence.length === 1 && sequence.toString() === '*');
    const letters = absent ? undefined : this.lettersOf(name, sequence);
    this.segments.set(name, { name, line: this.line, letters, used: false });
  }

  private lettersOf(name: string, sequence: Buffer): Uint8Array {
    const stop = this.segmentLetters.append(sequence, 0, sequence.length);
    if (stop < sequence.length) {
      const shown = shownCharacter(sequence, stop, sequence.length);
      this.refuse(`${shown} does not belong in the sequence of segment ${quoted(name)}`);
    }
    this.letters.gaps += this.segmentLetters.gaps;
    this.segmentLetters.gaps = 0;
    return this.segmentLetters.take();
  }

  private readJoint([kind, fromName, fromSide, toName, toSide, extent = '*']: string[]): void {
    if (extent === '0M') return;
    const from = { name: fromName, reverse: fromSide === '-' };
    const to = { name: toName, reverse: toSide === '-' };
    if (kind === 'J') return this.distances.set(from, to, Number(extent));
    if (++this.overlapCount > MOST_OVERLAPS) this.refuseSize(MOST_OVERLAPS, 'overlaps');
    const [before, after] = overlapLengths(extent) ?? [NaN, NaN];
    this.overlaps.set(from, to, after, before);
  }

  private readPath([, name, steps, overlaps]: Buffer[]): void {
    const { line } = this;
    this.routes.push({
      name: `${name}`,
      line,
      steps,
      isWalk: false,
      overlaps: overlaps?.toString(),
    });
  }

  private readWalk(fields: Buffer[]): void {
    const [sample, haplotype, sequence, start, end] = fields.slice(1, 6).map(String);
    this.routes.push({
      name: `${sample}#${haplotype}#${sequence}`,
      line: this.line,
      steps: fields[6],
      isWalk: true,
      range: /^\d+ \d+$/.test(`${start} ${end}`) ? [Number(start), Number(end)] : undefined,
    });
  }

  private refuseSize(limit: number, what: string): never {
    this.refuse(
      `the graph has more than the limit of ${grouped(limit)} ${what}; write its paths as FASTA`,
    );
  }
}

/** The fields that any line requires; tags after them are left together. */
function fieldsOf(line: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  let start = 0;
  for (let tab; fields.length < 7 && (tab = line.indexOf(TAB, start)) >= 0; start = tab + 1)
    fields.push(line.subarray(start, tab));
  return [...fields, line.subarray(start)];
}
