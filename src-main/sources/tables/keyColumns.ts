// Which columns may be a table's key when the user names none.

import type { Column } from './tableScan.ts';

const COUNT =
  /\b(n|nb|counts?|total|length|len|size|depth|coverage|age|year|row|index|rank)\b|^num\b|^#.|\b(number|no) of\b|^(#|no|nr|number)$|(?<!\b(id|name|accession)|[isu])s$/;
const IDENTIFIER =
  /\b(ids?|names?|accessions?|key|record|sample|isolate|strain|genome|entry|gi|barcode|file|filename|assembly|specimen|allele)\b|id$/;
const SEQUENCE =
  /\b(contig|scaffold|seq|sequence|seqid|seqname|record|chr|chrom|chromosome|replicon|node)\b/;
const TRAIT =
  /\b(country|region|division|location|continent|state|city|host|species|organism|genus|lineage|clade|segment|gene|(sub|sero|geno)?type|source|lab|sex|gender|group|batch)\b/;
/** A count is seldom this large in every row. */
const LEAST_IDENTIFIER = 1000;

function wordsOf({ name }: Column): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^\p{L}\d#]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** `contigNumbers` is whether the column is held against names that are the same numbers in several files. */
export function onlyCounts(column: Column, isFirst: boolean, contigNumbers: boolean): boolean {
  if (column.leastWhole === undefined) return false;
  const words = wordsOf(column).replace(/^#\s*(?=\w+ ?id$|name$|id$)/, '');
  if (COUNT.test(words)) return true;
  if (SEQUENCE.test(words)) return false;
  return (
    contigNumbers || !(IDENTIFIER.test(words) || isFirst || column.leastWhole >= LEAST_IDENTIFIER)
  );
}

/** Whether it tells what samples are like, so that a header may hold its value and be another sample's. */
export function isTrait(column: Column): boolean {
  const words = wordsOf(column);
  return TRAIT.test(words) && !IDENTIFIER.test(words);
}

/** Whether its heading says that it names things. */
export function identifies(column: Column): boolean {
  return IDENTIFIER.test(wordsOf(column));
}
