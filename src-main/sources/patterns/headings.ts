import { plainTypography } from './spelling/typography.ts';

export const PATTERN_HEADING =
  /^#?(\w+[ _])?(patterns?|seq|sequences?|motifs?|primers?|oligos?|probes?|peptides?|query)(\W+5.*)?$/i;
export const NAME_HEADING = /^#?(.*[ _])?(name|id|label)$/i;
export const TABLE_NAME = /\.[ct]sv(\.(gz|xz|zst|bz2))?$/i;

/** An oligo's part in an assay, which names it only together with the assay. */
export const ROLE =
  /^(f|r|p|fw|rv|fwd?|rev?|for|fp|rp|prb?|forward|reverse|probe|sense|anti-?sense|left|right|[FB]IP|L[FB]|[FB]3)\.?( (primer|probe))?$/i;

export const FOOTNOTE =
  /^(?:[*†‡§¶¹²³ᵃ-ᶻ]|[a-e1-9][.)]? +\p{L}|notes?\b|abbreviations?\b|source\b)/iu;

/** A heading of a paper's table without its remark in brackets and its footnote mark. */
export function bareHeading(heading = ''): string {
  return heading.replace(/ ?[([].*|[*†‡§¶¹²³⁰-⁹ᵃ-ᶻ]+| [a-d]$/g, '').trim();
}

/** The line under the header of a Markdown table. */
export function isMarkdownRule(line: string): boolean {
  return line.includes('|') && line.includes('--') && !/[^-|+:\s]/.test(line);
}

/** Whether some cell could be a `NAME_HEADING` beside another, told without parsing the text. */
export function mayHaveNameHeading(text: string): boolean {
  return /[\t,;|]/.test(text) && /(?<![a-z])(name|id|label)[\s"]*([\t,;|]|$)/im.test(text);
}

/** A heading's "3'-5'" holds for the oligos below it that do not say which way they run. */
export function inDirectionOf(heading: string | undefined, pattern: string): string {
  const direction = /([35])'?\W*(?:to)?\W*(?!\1)[35]'/.exec(plainTypography(heading ?? ''));
  const isBackwards = direction?.[1] === '3';
  return isBackwards && !/[35]'/.test(plainTypography(pattern)) ? `3'-${pattern}-5'` : pattern;
}
