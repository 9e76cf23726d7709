export const PATTERN_HEADING =
  /^#?(\w+[ _])?(patterns?|seq|sequences?|motifs?|primers?|oligos?|probes?|peptides?|query)(\W+5.*)?$/i;
export const NAME_HEADING = /^#?(.*[ _])?(name|id|label)$/i;
export const TABLE_NAME = /\.[ct]sv(\.(gz|xz|zst|bz2))?$/i;

/** Whether some cell could be a `NAME_HEADING` beside another, told without parsing the text. */
export function mayHaveNameHeading(text: string): boolean {
  return /[\t,;|]/.test(text) && /(?<![a-z])(name|id|label)[\s"]*([\t,;|]|$)/im.test(text);
}
