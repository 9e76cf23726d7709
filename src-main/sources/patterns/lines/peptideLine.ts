import type { LinePart, NameGuess } from './linePart.ts';

const RESIDUES = /^[-A-Zx*.~]*[A-Zx][-A-Zx*.~]*$/;
const LOWER_CASE = /^[-a-z*.~]+$/;
const WITH_SYNTAX =
  /^[-\w*.<>^/,]*(?:\[[^\]]*\]|\{[^}]*\}|\([\d, ]+\))|^(?:[A-Z]+[xX]\d+)+[A-Z]+$|^\w+-[A-Z]{4,}-(?:NH2|OH|amide)$|^(?:Ac|[Bb]iotin)-[A-Z]+$/;
/** Words, of which brackets may hold spaces and commas. */
const WORD = /(?:\[[^\]]{0,60}\]|\{[^}]{0,60}\}|\([^)]{0,60}\)|[^\s,;:=|])+/g;
const SHORTEST_PEPTIDE = 5;

interface Word {
  text: string;
  start: number;
  end: number;
  isResidues: boolean;
  doubtful?: boolean;
}

/** Any word spells a peptide, so case, digits and punctuation tell the names. */
export function splitPeptideLine(line: string, guess: NameGuess): LinePart[] {
  const found = [...line.matchAll(WORD)];
  const hasCapitals = found.some(
    ([text]) => RESIDUES.test(text) && text.length >= SHORTEST_PEPTIDE,
  );
  const isProse = found.length > 2 && /[A-Z][a-z]{2}/.test(line);
  const words: Word[] = found.map(({ 0: text, index }) => {
    const end = index + text.length;
    const isLetters =
      RESIDUES.test(text) ||
      WITH_SYNTAX.test(text) ||
      (LOWER_CASE.test(text) && !hasCapitals && !isProse);
    const isResidues =
      found.length === 1 || (isLetters && !/^\s*[:=]/.test(line.slice(end, end + 3)));
    return { text, start: index, end, isResidues };
  });
  const [first, second] = words;
  if (guess !== 'none' && first?.isResidues && second?.isResidues) {
    // Blocks never grow longer.
    const isShorter =
      first.text.length < second.text.length && second.text.length > SHORTEST_PEPTIDE;
    const isName =
      (isShorter && first.text.length < SHORTEST_PEPTIDE) ||
      (guess === 'first' && first.text.length !== 10 && words.length === 2);
    if (isName && !WITH_SYNTAX.test(first.text))
      Object.assign(first, { isResidues: false, doubtful: true });
  }
  const last = words.at(-1);
  if (guess === 'last' && last?.isResidues && words.length === 2)
    Object.assign(last, { isResidues: false, doubtful: true });

  const groups: Word[][] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    const isStop = before && /\S/.test(line.slice(before.end, word.start));
    const areWhole =
      guess !== 'none' &&
      before?.text.length !== 10 &&
      Math.min(before?.text.length, word.text.length) >= 8;
    if (before?.isResidues !== word.isResidues || (word.isResidues && (isStop || areWhole)))
      groups.push([]);
    groups[groups.length - 1].push(word);
  }
  const parts = groups.map((group) => {
    const text = line.slice(group[0].start, group[group.length - 1].end);
    return {
      text,
      letters: group[0].isResidues ? text.length : 0,
      doubtful: group.find((word) => word.doubtful)?.text,
    };
  });
  // Beside a peptide or in a sentence, a few capitals are an abbreviation.
  const isCrowded = isProse || parts.filter(({ letters }) => letters > 0).length > 1;
  return isCrowded ? withoutShort(parts) : parts;
}

function withoutShort(parts: LinePart[]): LinePart[] {
  const kept: LinePart[] = [];
  for (const part of parts) {
    const before = kept.at(-1);
    if (part.letters >= SHORTEST_PEPTIDE) kept.push(part);
    else if (before?.letters === 0) before.text += ` ${part.text}`;
    else kept.push({ ...part, letters: 0 });
  }
  return kept;
}
