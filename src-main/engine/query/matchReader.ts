import type { Change } from '../../common/changes.ts';
import { changesAround, changesOf, type Pair } from '../alignment/changes.ts';
import { codePoints, placesOf } from '../alignment/places.ts';
import { Wavefront } from '../alignment/wavefront.ts';
import { complement, spellLetter } from './alphabets.ts';
import type { Question } from './hits.ts';

/** Of the matches whose changes are kept, since many contexts share one. */
const KEPT_LETTERS = 4_000_000;
const BASES = Array.from('ACGT', (base) => base.charCodeAt(0));

type Nearness = Pick<Question, 'pattern' | 'mismatches' | 'edits' | 'checkpoint'>;

/** Sets matches, read in the pattern's direction, against the pattern. */
export class MatchReader {
  private readonly question: Nearness;
  private readonly known = new Map<string, Change[]>();
  private keptLetters = 0;
  private mayMatchBothWays: boolean | undefined;

  constructor(question: Nearness) {
    this.question = question;
  }

  changes(match: string): Change[] {
    const { mismatches, edits, checkpoint } = this.question;
    if (mismatches === 0 && edits === 0) return [];
    let changes = this.known.get(match);
    if (changes) return changes;
    const pair = this.pair(codePoints(match));
    changes = edits > 0 ? (changesOf(pair, edits, checkpoint) ?? []) : changesAround([], pair);
    if ((this.keptLetters += match.length) > KEPT_LETTERS) {
      this.known.clear();
      this.keptLetters = 0;
    }
    this.known.set(match, changes);
    return changes;
  }

  /** Whether a site that reads as `match` on one strand matches on the other too. */
  matchesBothWays(match: string): boolean {
    const { pattern, mismatches, edits, checkpoint } = this.question;
    if (edits > 0) {
      const { pattern, text } = this.pair(codePoints(match).map(complement).reverse());
      return new Wavefront(checkpoint).distance(pattern, text, edits) !== undefined;
    }
    if (!(this.mayMatchBothWays ??= this.countClashes() <= 2 * mismatches)) return false;
    let spent = 0;
    for (let i = 0; i < match.length && spent <= mismatches; i++) {
      if (!pattern.accepts(pattern.letters[i], complement(match.charCodeAt(match.length - 1 - i))))
        spent++;
    }
    return spent <= mismatches;
  }

  /** A place where no base suits both strands is a mismatch on one. */
  private countClashes(): number {
    const { letters, accepts } = this.question.pattern;
    return letters.filter((letter, place) => {
      const opposite = letters[letters.length - 1 - place];
      return ![letter, ...BASES].some(
        (found) => accepts(letter, found) && accepts(opposite, complement(found)),
      );
    }).length;
  }

  /** `text` is renumbered in place, from code points to symbols. */
  private pair(text: Pair['text']): Pair {
    const { letters, accepts } = this.question.pattern;
    const alphabet = [...new Set(text)];
    const symbols = new Map(alphabet.map((letter, symbol) => [letter, symbol]));
    for (let at = 0; at < text.length; at++) text[at] = symbols.get(text[at]) ?? 0;
    const sets = new Map<number, number[]>();
    for (const wanted of new Set(letters))
      sets.set(
        wanted,
        [...alphabet.keys()].filter((symbol) => accepts(wanted, alphabet[symbol])),
      );
    return {
      pattern: placesOf(
        letters.map((letter) => sets.get(letter) ?? []),
        alphabet.length,
      ),
      text,
      patternLetter: (place) => spellLetter(letters[place]),
      textLetter: (symbol) => String.fromCodePoint(alphabet[symbol]),
    };
  }
}
