import type { Change } from '../../src-main/common/changes.ts';

const BASES: Record<string, string | undefined> = {
  A: 'A',
  C: 'C',
  G: 'G',
  T: 'T',
  R: 'AG',
  Y: 'CT',
  S: 'CG',
  W: 'AT',
  K: 'GT',
  M: 'AC',
  B: 'CGT',
  D: 'AGT',
  H: 'ACT',
  V: 'ACG',
  N: 'ACGT',
};

export interface AlignedLetter {
  letter: string;
  kind: 'same' | 'changed' | 'uncertain';
  /** The letters that the site has between this place and the next. */
  inserted: string;
}

/** A site beneath its oligo: a dot where the two agree, but the base itself under a code. */
export function alignedLetters(oligo: string, aligned: string, changes: Change[]): AlignedLetter[] {
  return [...aligned].map((letter, i) => {
    const insertion = changes.find(({ kind, place }) => kind === 'insertion' && place === i + 1);
    const inserted = insertion?.kind === 'insertion' ? insertion.letters : '';
    const [wanted, found] = [BASES[oligo[i]] ?? '', BASES[letter] ?? ''];
    if (letter === ' ') return { letter, kind: 'uncertain', inserted };
    if (![...found].some((base) => wanted.includes(base)))
      return { letter, kind: 'changed', inserted };
    if (found.length > 1) return { letter, kind: 'uncertain', inserted };
    return { letter: wanted.length > 1 ? letter : '·', kind: 'same', inserted };
  });
}
