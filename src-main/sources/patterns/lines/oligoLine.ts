import { cutRun } from './cutRun.ts';
import { keepFragments } from './keepFragments.ts';
import type { LinePart, NameGuess } from './linePart.ts';
import { peelNames } from './peelNames.ts';
import {
  basesOf,
  isPlain,
  oligoTokens,
  plainBases,
  resemblesBases,
  SHORTEST_PRIMER,
} from '../spelling/oligoTokens.ts';
import { isDress, isLong, runsOf, type Word, wordsOf } from './words.ts';

const SHORTEST_SITE = 6;

/** Tells the oligos of a line from the words around them. */
export function splitOligoLine(line: string, guess: NameGuess): LinePart[] {
  const words = wordsOf(oligoTokens(line), guess);
  keepFragments(words);
  // Alone at the start of a line, FAM or P is what the oligo is called.
  const [first] = words;
  if (
    guess !== 'none' &&
    first?.kind === 'label' &&
    first.tokens.length === 1 &&
    /^\w+$/.test(first.tokens[0].text)
  )
    first.kind = 'other';
  if (guess !== 'none') for (const run of runsOf(words)) peelNames(run, run[0] === first, guess);
  const oligos = chooseOligos(
    runsOf(words).flatMap((run) => (guess === 'none' ? [run] : cutRun(run))),
    words,
  );

  const parts: LinePart[] = [];
  const textOf = (some: Word[]): string => line.slice(some[0].start, some[some.length - 1].end);
  const oligoAt = new Map(oligos.map((oligo) => [oligo[0], oligo]));
  for (let i = 0; i < words.length;) {
    const oligo = oligoAt.get(words[i]);
    let end = i + (oligo?.length ?? 1);
    if (!oligo) while (end < words.length && !oligoAt.has(words[end])) end++;
    const some = words.slice(i, end);
    const doubtful = some.find((word) => word.doubtful);
    parts.push({
      text: textOf(some),
      letters: oligo ? basesOf(oligo).length : 0,
      isPrimer: oligo !== undefined && isPrimer(oligo),
      doubtful: doubtful && textOf([doubtful]),
    });
    i = end;
  }
  return parts;
}

function isPrimer(oligo: Word[]): boolean {
  const bases = basesOf(oligo);
  if (bases.length >= SHORTEST_PRIMER)
    return plainBases(bases) >= 0.4 * bases.length || !/[a-zIXU]/.test(bases);
  return (
    bases.length >= SHORTEST_SITE &&
    isPlain(bases) &&
    oligo.some(({ tokens }) => tokens.some(isDress))
  );
}

/** Primers and plain sites; failing those, a motif that starts or ends a short line. */
function chooseOligos(runs: Word[][], words: Word[]): Word[][] {
  const sure = runs.filter((run) => {
    const bases = basesOf(run);
    if (bases.length < SHORTEST_PRIMER) return bases.length >= SHORTEST_SITE && isPlain(bases);
    if (run.length === words.length || !/[a-z]/.test(bases)) return true;
    // Short words of prose, such as "and attach a", spell codes too.
    return run.some(isLong) ? resemblesBases(bases) : plainBases(bases) > 0.85 * bases.length;
  });
  if (sure.length > 0) return sure;
  const motifs = runs.filter((run) => {
    const bases = basesOf(run);
    return (
      bases !== '' &&
      (run.length === words.length || isPlain(bases) || !/[a-z]/.test(bases) || words.length === 2)
    );
  });
  const [motif] = motifs;
  const isAtEdge = motifs.length === 1 && (motif[0] === words[0] || motif.at(-1) === words.at(-1));
  return isAtEdge && words.length - motif.length <= 3 ? motifs : [];
}
