import type { Block } from './blocks.ts';
import { fewestJudged, UNREAD, type Scheme } from './scheme.ts';

export type SharedKind = 'inPlace' | 'moved' | 'inverted';
/** `unread` is a run of ambiguous letters. At an `uncompared` place the reference has those, or has ended. */
export type UnsharedKind = 'unrelated' | 'unread' | 'uncompared';

export interface SharedStretch extends Block {
  kind: SharedKind;
}
export type Stretch = SharedStretch | { kind: UnsharedKind; from: number; to: number };

/** How far a flank goes along with the reference, and what ends that. */
export interface Agreement {
  length: number;
  end: 'parting' | 'flank' | 'reference' | 'unread';
}

/** Whether the letters between two points are a run of unread ones, and few others. */
export function isUnreadGap(letters: Int32Array, from: number, to: number, slack: number): boolean {
  let read = 0;
  for (let at = from; at < to && read <= slack; at++) read += Number(letters[at] !== UNREAD);
  return read <= slack && read < to - from;
}

/** Fills the room between shared stretches, which are in order. `origin` is where the reference's flank starts. */
export function withUnshared(
  shared: SharedStretch[],
  flank: Int32Array,
  reference: Int32Array,
  origin: number,
  scheme: Scheme,
): Stretch[] {
  const { slack } = scheme;
  const stretches: Stretch[] = [];
  const isOutlasted = origin + flank.length > reference.length;
  let [diagonal, inPlaceTo] = [origin, 0];
  for (let i = 0; i <= shared.length; i++) {
    const [before, after] = [shared[i - 1], shared[i]] as (SharedStretch | undefined)[];
    const [from, to] = [before?.to ?? 0, after?.from ?? flank.length];
    // After a deletion, a flank goes on past the end of the reference's.
    const isPastEnd =
      before?.kind !== 'inverted' &&
      before?.sourceTo === reference.length &&
      (before.kind === 'inPlace' || before.from - inPlaceTo <= slack);
    if (before?.kind === 'inPlace') [diagonal, inPlaceTo] = [before.sourceTo - from, from];
    const facesUnread =
      after?.kind === 'inPlace' && isUnreadGap(reference, from + diagonal, after.sourceFrom, slack);
    // Between two stretches that are in the reference's order, the reference has no end.
    const isEnclosed =
      before !== undefined &&
      after !== undefined &&
      (before.kind === 'inverted') === (after.kind === 'inverted') &&
      after.sourceTo > before.sourceTo;
    const kindAt = (at: number): UnsharedKind => {
      if (flank[at] === UNREAD) return 'unread';
      const hasSource =
        at + diagonal < reference.length
          ? reference[at + diagonal] !== UNREAD
          : isEnclosed || !isOutlasted;
      return hasSource && !facesUnread && !isPastEnd ? 'unrelated' : 'uncompared';
    };
    const runs: Stretch[] = [];
    for (let at = from; at < to;) {
      const [start, kind] = [at, kindAt(at)];
      while (at < to && kindAt(at) === kind) at++;
      runs.push({ kind, from: start, to: at });
    }
    for (const run of runs) {
      // Beside what was not read, a few letters are too few to judge.
      const isSliver = runs.length > 1 && run.to - run.from < fewestJudged(scheme);
      if (run.kind === 'unrelated' && isSliver) run.kind = 'uncompared';
      const last = stretches.at(-1);
      if (last?.kind === run.kind) last.to = run.to;
      else stretches.push(run);
    }
    if (after) stretches.push(after);
  }
  return stretches;
}

export function agreementOf(
  stretches: Stretch[],
  reference: Int32Array,
  scheme: Scheme,
): Agreement {
  let [length, sourceTo, foreign] = [0, -1, 0];
  for (const stretch of stretches) {
    if (stretch.kind === 'inPlace') [length, sourceTo, foreign] = [stretch.to, stretch.sourceTo, 0];
    else if (stretch.kind === 'uncompared' || stretch.kind === 'unread') continue;
    // What lies past the reference's end may be found elsewhere in it, and still be no parting.
    else if (sourceTo === reference.length) break;
    else if ((foreign += stretch.to - stretch.from) > scheme.slack) break;
  }
  if (foreign > 0) return { length, end: 'parting' };
  if (length === (stretches.at(-1)?.to ?? 0)) return { length, end: 'flank' };
  const isUnread =
    sourceTo < reference.length &&
    (reference.includes(UNREAD, sourceTo) ||
      stretches.some(({ kind, from }) => kind === 'unread' && from >= length));
  return { length, end: isUnread ? 'unread' : 'reference' };
}
