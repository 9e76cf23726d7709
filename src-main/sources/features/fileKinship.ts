// How plainly the name and the folders of a file of features point to a sample.

import { withoutExtensions } from '../headers/identity.ts';

const ASSEMBLY = /gc[af]_\d{9}(\.\d+)?/;
const PROGRAM_WORDS =
  /(?<=.)([._-](contigs?|scaffolds?|assembly|genomic|consensus|final|spades|prokka|bakta|pgap|prodigal|genes|annot\w*|gtf|tab))+$/;
/** After a sample's name, digits would make it another's. */
const MERE_WORDS = /^[._-][a-z._-]+$/;

/** From this score up, the file's own name tells the sample, and not just its folder. */
export const NAMED_AFTER = 4;

/** What a path calls its content: the file's own name, then its two nearest folders. */
export function namesIn(path: string): string[] {
  const [file, ...folders] = path.toLowerCase().split(/[\\/]/).reverse();
  return [withoutExtensions(file), ...folders.slice(0, 2)].map(
    (name) => ASSEMBLY.exec(name)?.[0] ?? name.replace(PROGRAM_WORDS, ''),
  );
}

const lengthens = (longer: string, name: string): boolean =>
  longer.startsWith(name) && MERE_WORDS.test(longer.slice(name.length));

/** Higher for a closer tie, and 0 for none. `ofFile` comes from `namesIn`. */
export function kinship(ofFile: readonly string[], ofSample: readonly string[]): number {
  const tie = (name: string): number =>
    ofSample.includes(name)
      ? 2
      : Number(ofSample.some((other) => lengthens(name, other) || lengthens(other, name)));
  return ofFile.reduce((score, name, depth) => score + (tie(name) * NAMED_AFTER) / 4 ** depth, 0);
}
