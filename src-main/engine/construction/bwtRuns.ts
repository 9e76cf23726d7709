import type { Parse } from './parse.ts';
import { RunCollector, type Runs, type RunSamples } from './runCollector.ts';
import { sortPhrases } from './sortedPhrases.ts';
import { SuffixScanner } from './suffixScanner.ts';
import { suffixSort } from './suffixSort.ts';

/** The run-length BWT of a parsed text. Without `sampled`, the samples are empty. Uses up `parse`. */
export function bwtRuns(parse: Parse, sampled: boolean): { runs: Runs; samples: RunSamples } {
  const phrases = sortPhrases(parse);
  const collector = new RunCollector(parse, phrases, sampled);
  // The dictionary's own end sorts first, and is in no phrase.
  const suffixes = suffixSort(phrases.text, parse.alphabetSize + 1).subarray(1);
  new SuffixScanner(phrases, collector).addAll(suffixes);
  return collector.finish();
}
