import type { Chunks } from '../files/byteReader.ts';
import { unixLines } from '../files/encoding.ts';
import type { SequenceFormat } from '../files/formats.ts';
import { FastaParser } from './fasta.ts';
import { FastqParser } from './fastq.ts';
import { GenBankParser } from './genBank.ts';
import type { ParsedRecord, SequenceFile } from './sequenceParser.ts';

const PARSERS = { fasta: FastaParser, fastq: FastqParser, genBank: GenBankParser };

/** The records that each chunk completes. `bare` is one sequence with no header. */
export async function* parseSequences(
  chunks: Chunks,
  format: SequenceFormat | 'bare',
  file: SequenceFile,
): AsyncGenerator<ParsedRecord[]> {
  const parser =
    format === 'bare' ? new FastaParser(file, file.metadata.file) : new PARSERS[format](file);
  for await (const chunk of unixLines(chunks)) yield parser.push(chunk);
  yield parser.end();
}
