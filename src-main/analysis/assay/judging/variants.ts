import { ASSAY_RULES, type Verdict } from '../../../common/assays.ts';
import { type Change, countEdits } from '../../../common/changes.ts';
import { codeIncludes, codesOverlap } from '../../../engine/query/alphabets.ts';
import type { SoughtOligo } from './oligos.ts';
import { OFF_RECORD } from './strands.ts';

/** One distinct site of an oligo. */
export interface Variant {
  oligo: SoughtOligo;
  /** In the oligo's direction. */
  match: string;
  /** For each of the oligo's places, the letter that it faces, or `-`. */
  aligned: string;
  /** The certain ones. */
  changes: Change[];
  edits: number;
  /** The places, from 1, whose letter is not known and could be the oligo's. */
  uncertain: number[];
  /** The best of a product with this site. */
  verdict: Verdict;
}

/** Whether a letter that does not match is unknown, and could be the oligo's base. */
export function isUncertain(wanted: string, found: string): boolean {
  if (found === OFF_RECORD) return true;
  return !'ACGT'.includes(found) && codesOverlap(wanted.charCodeAt(0), found.charCodeAt(0));
}

export const fits = (wanted: string, found: string): boolean =>
  found !== OFF_RECORD && codeIncludes(wanted.charCodeAt(0), found.charCodeAt(0));

/** `differences` lead from the oligo to `letters`, whether or not their letters are certain. */
export function variantOf(oligo: SoughtOligo, letters: string, differences: Change[]): Variant {
  const changes = differences.filter(
    (change) => change.kind !== 'substitution' || !isUncertain(change.from, change.to),
  );
  const uncertain = differences.filter((one) => !changes.includes(one)).map(({ place }) => place);
  return {
    oligo,
    match: letters.trim(),
    aligned: alignedLetters(letters, differences),
    changes,
    edits: countEdits(changes),
    uncertain,
    verdict: verdictOf(oligo, changes, uncertain),
  };
}

/**
 * A site that a record's end cuts short reads as a deletion, though nothing is known of those
 * letters. This is the same site with them as uncertain, unless that takes more edits.
 */
export function cutShort(whole: Variant, end: 'five' | 'three'): Variant {
  const { oligo, match } = whole;
  const { length } = oligo.sequence;
  if (match.length >= length) return whole;
  const letters =
    end === 'five' ? match.padStart(length, OFF_RECORD) : match.padEnd(length, OFF_RECORD);
  const differences = substitutions(oligo.sequence, letters);
  return differences.length <= whole.edits + whole.uncertain.length
    ? variantOf(oligo, letters, differences)
    : whole;
}

/** Letter against letter. */
export function substitutions(sequence: string, letters: string): Change[] {
  return [...sequence].flatMap((from, i): Change[] =>
    fits(from, letters[i]) ? [] : [{ kind: 'substitution', place: i + 1, from, to: letters[i] }],
  );
}

function verdictOf(
  { role, sequence }: SoughtOligo,
  changes: Change[],
  uncertain: number[],
): Verdict {
  const lastSafe = sequence.length - (role === 'probe' ? 0 : ASSAY_RULES.threePrime);
  if (
    changes.length > ASSAY_RULES.substitutions ||
    changes.some(({ kind, place }) => kind !== 'substitution' || place > lastSafe)
  )
    return 'at_risk';
  return uncertain.length > 0 ? 'unsequenced' : changes.length > 0 ? 'mismatched' : 'exact';
}

function alignedLetters(match: string, changes: Change[]): string {
  let letters = match;
  // Changes come by place, so all before the next one already stand in theirs.
  for (const change of changes) {
    const { place } = change;
    if (change.kind === 'deletion')
      letters = letters.slice(0, place - 1) + '-'.repeat(change.length) + letters.slice(place - 1);
    else if (change.kind === 'insertion')
      letters = letters.slice(0, place) + letters.slice(place + change.letters.length);
  }
  return letters;
}
