import type { Chunks } from '../files/byteReader.ts';
import { unixLines } from '../files/encoding.ts';
import type { SequenceFormat } from '../files/sequenceFormats.ts';
import { ClustalParser } from './alignments/clustal.ts';
import { MsfParser } from './alignments/msf.ts';
import { PhylipParser } from './alignments/phylip.ts';
import { StockholmParser } from './alignments/stockholm.ts';
import { FastaParser } from './fasta.ts';
import { FastqParser } from './fastq.ts';
import { EmblParser } from './flatFiles/embl.ts';
import { GenBankParser } from './flatFiles/genBank.ts';
import { GffParser } from './gff.ts';
import { GfaParser } from './graphs/gfa.ts';
import type { ParsedRecord, SequenceFile, SequenceParser } from './sequenceParser.ts';

const PARSERS: Record<SequenceFormat, new (file: SequenceFile) => SequenceParser> = {
  fasta: FastaParser,
  fastq: FastqParser,
  genBank: GenBankParser,
  embl: EmblParser,
  gff: GffParser,
  gfa: GfaParser,
  clustal: ClustalParser,
  stockholm: StockholmParser,
  phylip: PhylipParser,
  msf: MsfParser,
};

/** The records that each chunk completes. `bare` is one sequence with no header. */
export async function* parseSequences(
  chunks: Chunks,
  format: SequenceFormat | 'bare',
  file: SequenceFile,
): AsyncGenerator<ParsedRecord[]> {
  const parser =
    format === 'bare' ? new FastaParser(file, file.metadata.file) : new PARSERS[format](file);
  try {
    for await (const chunk of unixLines(chunks)) yield parser.push(chunk);
    yield* parser.end();
  } finally {
    parser.noteGaps();
  }
}
