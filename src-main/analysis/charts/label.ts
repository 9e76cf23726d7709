import { alignedMatch } from '../../common/alignedMatch.ts';
import { flankWords, matchNameWithin, matchWords } from '../../common/changeWords.ts';
import { allowsChanges } from '../../common/nearness.ts';
import { printable } from '../../common/printable.ts';
import type { SequenceType } from '../../common/unsequenced.ts';
import { grouped } from '../../common/words.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Context } from '../../collection/querying/types.ts';

const TEXT_BEFORE = 24;
/** From the match's start. A chart cuts this to its room. */
const TEXT_AFTER = 100;
/** The letters that names may take in a line of a chart's key, and in a tooltip. */
const ROOM = { label: 20, note: 26, tip: 160 };

export interface Labelled {
  row: number;
  /** Its rank, and its match against the pattern; in text, its words. */
  label: string;
  /** Its flanks against those of the pinned or top context; in text, its match's changes. */
  note: string;
  /** Both, with more of the changes. */
  tip: string;
}

/** Short names for contexts that are shown together. */
export function labelled(exploration: Exploration, rows: number[], pinned: number = 0): Labelled[] {
  const { type } = exploration.collection.info;
  if (type === 'text') return rows.map((row) => textLabel(exploration, row));
  const contexts = rows.map((row) => exploration.row(row));
  const matches = contexts.map((context) => wordsOfMatch(exploration, context, type));
  const flanks = contexts.map((context) =>
    flankWords(exploration.row(pinned), context, type, exploration.result.options).map(
      ({ word }) => word,
    ),
  );
  return rows.map((row, i) => {
    const label = (room: number): string => `#${row + 1} ${telling(matches, i, room, ' ')}`;
    const note = (room: number): string =>
      row === pinned
        ? 'reference flanks'
        : telling(flanks, i, room, ', ') || `flanks as #${pinned + 1}`;
    return {
      row,
      label: label(ROOM.label),
      note: note(ROOM.note),
      tip: `${label(ROOM.tip)} · ${note(ROOM.tip)}`,
    };
  });
}

function textLabel(exploration: Exploration, row: number): Labelled {
  const context = exploration.row(row);
  const label = `#${row + 1} ${excerpt(context)}`;
  if (!allowsChanges(exploration.result.options)) return { row, label, note: '', tip: label };
  const note = (room: number): string => matchNameWithin(context.changes, 'text', room);
  return { row, label, note: note(ROOM.note), tip: `${label} · ${note(ROOM.tip)}` };
}

function excerpt({ left, match, right }: Context): string {
  const [before, after] = [[...left.trimStart()], [...(match + right)]];
  return printable(
    (before.length > TEXT_BEFORE ? '…' : '') +
      before.slice(-TEXT_BEFORE).join('') +
      after.slice(0, TEXT_AFTER).join('') +
      (after.length > TEXT_AFTER ? '…' : ''),
  );
}

/** What stands for a code is no change, but may be all that tells two matches apart: `R5=A`. */
function wordsOfMatch({ result }: Exploration, context: Context, type: SequenceType): string[] {
  const { letters, changed } = alignedMatch(context.match, context.changes);
  const choices = result.patternLetters.flatMap((code, place) =>
    code === letters[place] || changed.has(place) ? [] : `${code}${place + 1}=${letters[place]}`,
  );
  const words = matchWords(context.changes, type);
  return [...(words.length > 0 ? words : ['exact']), ...choices];
}

/** As many of one context's words as fit. Those that the fewest others share tell it apart, so they stay. */
function telling(all: string[][], own: number, room: number, separator: string): string {
  const words = all[own];
  const sets = all.map((others) => new Set(others));
  const rank = (word: string): number =>
    /^(exact|parts)/.test(word) ? 0 : sets.filter((others) => others.has(word)).length;
  const ranks = new Map(words.map((word) => [word, rank(word)]));
  const kept = new Set<string>();
  let length = 0;
  for (const [word] of [...ranks].sort((one, other) => one[1] - other[1])) {
    if ((length += word.length) > room && kept.size > 0) break;
    length += separator.length;
    kept.add(word);
  }
  const more = words.length > kept.size ? ` +${grouped(words.length - kept.size)} more` : '';
  return words.filter((word) => kept.has(word)).join(separator) + more;
}

export function topRows({ result }: Exploration, most: number): number[] {
  return Array.from({ length: Math.min(most, result.size) }, (_, row) => row);
}
