import { counted } from '../../../common/words.ts';
import { complement } from '../../../engine/query/alphabets.ts';
import { quoted, type Wording } from '../../files/notices.ts';
import { NoSequences } from '../sequenceParser.ts';
import { GfaLines, type Route } from './gfaLines.ts';
import { overlapLengths, pathSteps, type Step, walkSteps } from './graph.ts';

const PATHS: Wording = (n) => `Read ${counted(n, 'GFA path')}, each as a record`;
const WALKS: Wording = (n) => `Read ${counted(n, 'GFA walk')}, each as a record`;
const SEGMENTS: Wording = (n) =>
  `Read ${counted(n, 'GFA segment')}, each as a record, for want of paths; a match across a link is not found`;
const UNUSED: Wording = (n) => `Left out ${counted(n, 'GFA segment')} that no path or walk uses`;
const ABSENT: Wording = (n) => `Left out ${counted(n, 'GFA segment')} without a sequence`;
const GROUPS: Wording = (n) => `Left out ${counted(n, 'ordered group')} of GFA 2`;
const UNKNOWN_OVERLAP: Wording = (n) =>
  `Took ${counted(n, 'overlap')} that a GFA link leaves open as none`;
const JUMPS: Wording = (n) =>
  `Filled ${counted(n, 'jump')} in GFA paths with N, ${UNKNOWN_GAP} where no distance is given`;
const LONG_WALK: Wording = (n) => `Kept ${counted(n, 'GFA walk')} with more letters than its range`;
const OPEN_END: Wording = (n) =>
  `Found no line break at the end of ${counted(n, 'GFA file')}, which may be cut off`;

const UNKNOWN_GAP = 100;
const FILLER = Buffer.alloc(1 << 16, 'N');
/** What is no base stays as it is, for the rules of the type to judge. */
const COMPLEMENTS = Uint8Array.from({ length: 256 }, (_, letter) => complement(letter) || letter);
COMPLEMENTS['U'.charCodeAt(0)] = 'A'.charCodeAt(0);

/** The paths and walks of a graph, or else its segments. */
export class GfaParser extends GfaLines {
  protected readEnd(): void {
    const { path, notices } = this.file;
    if (this.endsOpen) notices.add(OPEN_END, path);
    for (const { letters } of this.segments.values()) if (letters) return;
    throw new NoSequences(`${path} is a GFA graph with no sequences: no S line has letters.`);
  }

  protected override *makeHeldRecords(): Generator<undefined> {
    const { path, notices } = this.file;
    const { routes, segments } = this;
    if (routes.length === 0) return yield* this.makeSegmentRecords();
    const uses = new Map<string, number>();
    for (const { name } of routes) uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const route of routes) {
      const range = route.range?.join('-');
      if (range && uses.get(route.name) !== 1) route.name += `:${range}`;
      // Positions count from the walk's start, so where that lies is worth keeping.
      const description = route.range?.[0] && uses.get(route.name) === 1 ? range : '';
      this.startNamedRecord(route.name, description, route.line);
      this.spell(route);
      this.checkRange(route);
      this.endRecord();
      notices.add(route.isWalk ? WALKS : PATHS, path);
      yield;
    }
    let unused = 0;
    for (const { used } of segments.values()) if (!used) unused++;
    if (unused > 0) notices.add(UNUSED, path, unused);
  }

  private *makeSegmentRecords(): Generator<undefined> {
    const { path, notices } = this.file;
    if (this.groups > 0) notices.add(GROUPS, path, this.groups);
    for (const { name, line, letters } of this.segments.values()) {
      notices.add(letters ? SEGMENTS : ABSENT, path);
      if (!letters) continue;
      this.segments.delete(name);
      this.startNamedRecord(name, '', line);
      this.add(letters, line);
      this.endRecord();
      yield;
    }
  }

  private spell(route: Route): void {
    const given = this.overlapsOf(route);
    let previous: Step | undefined;
    let joints = 0;
    for (const step of (route.isWalk ? walkSteps : pathSteps)(route.steps)) {
      if (!step) this.refuseRoute(route, 'has a step without an orientation, or is cut off');
      const segment = this.segments.get(step.name);
      if (!segment?.letters) {
        const fault = segment ? 'has no sequence' : 'the file does not define';
        this.refuseRoute(route, `uses segment ${quoted(step.name)}, which ${fault}`);
      }
      segment.used = true;
      const { letters, line } = segment;
      let overlap = 0;
      if (previous && step.jump) this.fillJump(previous, step, given[joints++]);
      else if (previous) overlap = this.overlapOf(route, previous, step, given[joints++]);
      if (overlap > letters.length) {
        this.refuseRoute(route, `has an overlap longer than segment ${quoted(step.name)}`);
      }
      const oriented = step.reverse
        ? letters.map((letter) => COMPLEMENTS[letter]).reverse()
        : letters;
      this.add(overlap > 0 ? oriented.subarray(overlap) : oriented, line);
      previous = step;
    }
  }

  /** One for each joint, or none where the links are to be asked. */
  private overlapsOf(route: Route): string[] {
    if (!route.overlaps || route.overlaps === '*') return [];
    const given = route.overlaps.replace(/,$/, '').split(',');
    let steps = 0;
    for (const step of pathSteps(route.steps)) if (step) steps++;
    // Some programs write one for each step: its length, which is no overlap.
    if (given.length === steps) return [];
    if (given.length === steps - 1) return given;
    this.refuseRoute(
      route,
      `has ${counted(steps, 'step')} but ${counted(given.length, 'overlap')}`,
    );
  }

  private overlapOf(route: Route, from: Step, to: Step, given = '*'): number {
    if (given !== '*') {
      const lengths = overlapLengths(given);
      if (!lengths) this.refuseRoute(route, `has the overlap ${quoted(given)}, which is no CIGAR`);
      return lengths[1];
    }
    const linked = this.overlaps.get(from, to) ?? 0;
    if (Number.isNaN(linked)) this.file.notices.add(UNKNOWN_OVERLAP, this.file.path);
    return linked || 0;
  }

  private fillJump(from: Step, to: Step, given = '.'): void {
    const distance = given.endsWith('J') ? parseInt(given) : (this.distances.get(from, to) ?? NaN);
    const length = Number.isNaN(distance) ? UNKNOWN_GAP : Math.max(1, distance);
    for (let left = length; left > 0; left -= FILLER.length) this.add(FILLER.subarray(0, left), 0);
    this.file.notices.add(JUMPS, this.file.path);
  }

  private checkRange(route: Route): void {
    const [start, end] = route.range ?? [0, 0];
    const { length } = this.letters;
    if (length < end - start) {
      this.refuseRoute(
        route,
        `is cut off: it has ${counted(length, 'letter')}, but its range says ${end - start}`,
      );
    }
    if (end > start && length > end - start) this.file.notices.add(LONG_WALK, quoted(route.name));
  }

  private add(letters: Uint8Array, line: number): void {
    this.readLetters(
      Buffer.from(letters.buffer, letters.byteOffset, letters.length),
      0,
      letters.length,
      line,
    );
  }

  private refuseRoute({ name, line, isWalk }: Route, fault: string): never {
    this.refuse(`${isWalk ? 'walk' : 'path'} ${quoted(name)} ${fault}`, line);
  }
}
