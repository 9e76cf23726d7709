import type { Steps } from '../../collection/querying/tally.ts';
import { INSERTED } from '../../engine/sharing/bandedAlignment.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { Comparer, SIDES } from './comparer.ts';
import type { CloseUp, RowCloseUp } from './types.ts';

interface Question {
  reference: number;
  rows: number[];
  from: number;
  /** In letters. */
  bin: number;
  bins: number;
}

/** Where rows differ within what they share: flanks from the reference, and matches from the pattern. */
export function* closeUp(
  exploration: Exploration,
  { reference, rows, from, bin, bins }: Question,
): Steps<CloseUp> {
  const comparer = yield* Comparer.of(exploration, reference);
  const { ruler } = comparer;
  const isInView = (place: number): boolean => place >= from && place < from + bin * bins;
  const found: RowCloseUp[] = [];
  for (const row of rows) {
    const context = exploration.row(row);
    const match = ruler.layOut(context);
    const changed: RowCloseUp['changed'] = match.changed
      .filter(isInView)
      .map((place) => ({ place }));
    const gaps = new Set(match.gaps.filter(isInView));
    for (const side of SIDES) {
      for (const stretch of comparer.sharing(row)[side].stretches) {
        if (!('changed' in stretch)) continue;
        for (const [i, distance] of stretch.changed.entries()) {
          const place = ruler.inFlank(side, side === 'left' ? distance + 1 : distance);
          if (!isInView(place)) continue;
          const offset = stretch.replaced[i];
          changed.push({
            place,
            source: offset === INSERTED ? undefined : comparer.sourceAt(offset),
          });
        }
        for (const distance of stretch.deleted) {
          const place = ruler.inFlank(side, distance);
          if (isInView(place)) gaps.add(place);
        }
      }
    }
    const edits = new Map<number, number>();
    for (const place of [...changed.map(({ place }) => place), ...gaps]) {
      const start = place - ((place - from) % bin);
      edits.set(start, (edits.get(start) ?? 0) + 1);
    }
    const binned = { row, edits: [...edits] };
    if (bin === 1) {
      const left = [...context.left];
      const all = [...left, ...match.letters, ...context.right];
      const letters = Array.from({ length: bins }, (_, i) => all[left.length + from + i] ?? '');
      found.push({ ...binned, letters, changed, gaps: [...gaps] });
    } else found.push(binned);
    yield;
  }
  return { reference, from, bin, rows: found };
}
