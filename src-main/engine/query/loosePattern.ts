import { FIRST_LETTER } from '../symbols.ts';
import { foldCase } from './alphabets.ts';
import type { Segment } from './segment.ts';

const LONGEST_SPACE = 200;
/** So many places before a choice nearly always settle it, which keeps a long pattern's cost linear. */
const LOOK_BACK = 64;
/** The marks of a letter may be stored in any order, but not so many that the orders explode. */
const MOST_REORDERED = 4;
const UNITS = /\p{White_Space}+|\P{M}\p{M}*|\p{M}+/gu;
export const WHITE_SPACE = /\p{White_Space}/u;

type LetterSets = (readonly number[])[];

/**
 * A loose pattern is several exact ones, of different lengths. These are the ones that the segment
 * may hold, and no stretch of text matches two of them.
 */
export function looseForms(
  segment: Segment,
  text: string,
  ignoreCase: boolean,
  checkpoint: () => void,
): LetterSets[] {
  const letters = new LooseLetters(segment.alphabet, ignoreCase);
  const occurs = (letterSets: LetterSets): boolean => {
    checkpoint();
    const found = segment.index.contexts({
      letterSets,
      mismatches: 0,
      left: 0,
      right: 0,
      checkpoint,
    });
    return !found[Symbol.iterator]().next().done;
  };
  function* goingOn(form: LetterSets, unit: string): Generator<LetterSets> {
    const lead = form.slice(-LOOK_BACK);
    if (!WHITE_SPACE.test(unit))
      return yield* letters.spellings(unit).filter((spelling) => occurs([...lead, ...spelling]));
    const run = [letters.spaces];
    for (; run.length <= LONGEST_SPACE && occurs([...lead, ...run]); run.push(letters.spaces))
      yield [...run];
  }

  let forms: LetterSets[] = [[]];
  for (const [unit] of text.normalize('NFC').matchAll(UNITS)) {
    const spellings = WHITE_SPACE.test(unit) ? [] : letters.spellings(unit);
    const before = forms.length;
    forms = forms.flatMap((form) => {
      const endings = spellings.length === 1 ? spellings : [...goingOn(form, unit)];
      if (endings.length !== 1) return endings.map((ending) => form.concat(ending));
      for (const set of endings[0]) form.push(set);
      return [form];
    });
    if (forms.length > before) forms = forms.filter(occurs);
  }
  return forms;
}

/** One segment's letters by what they are once decomposed, with straight quotes. */
class LooseLetters {
  readonly spaces: number[] = [];
  private readonly symbols = new Map<string, number[]>();
  private readonly known = new Map<string, LetterSets[]>();
  private readonly ignoreCase: boolean;

  constructor(alphabet: Int32Array, ignoreCase: boolean) {
    this.ignoreCase = ignoreCase;
    for (let symbol = FIRST_LETTER; symbol < alphabet.length; symbol++) {
      const letter = String.fromCodePoint(alphabet[symbol]);
      const plain = this.plain(letter);
      if (WHITE_SPACE.test(letter)) this.spaces.push(symbol);
      else if (!this.symbols.get(plain)?.push(symbol)) this.symbols.set(plain, [symbol]);
    }
  }

  /** Every way to write a letter with its marks, from fully composed to fully decomposed. */
  spellings(unit: string): LetterSets[] {
    let found = this.known.get(unit);
    if (!found) this.known.set(unit, (found = this.endings('', this.plain(unit))));
    return found;
  }

  private endings(written: string, rest: string): LetterSets[] {
    if (rest === '') return [[]];
    const whole = (written + rest).normalize('NFD');
    const mayReorder = [...whole].length <= MOST_REORDERED;
    return [...this.symbols].flatMap(([plain, set]) => {
      if (!(mayReorder ? rest.includes(plain[0]) : rest.startsWith(plain))) return [];
      const left = [...plain].reduce((others, part) => others.replace(part, ''), rest);
      if ((written + plain + left).normalize('NFD') !== whole) return [];
      return this.endings(written + plain, left).map((ending) => [set, ...ending]);
    });
  }

  private plain(text: string): string {
    const straight = text
      .normalize('NFD')
      .replace(/[‘’‚‛]/g, "'")
      .replace(/[“”„‟]/g, '"');
    if (!this.ignoreCase) return straight;
    return Array.from(straight, (part) =>
      String.fromCodePoint(foldCase(part.codePointAt(0) ?? 0)),
    ).join('');
  }
}
