import type { InputFile } from './listInputs.ts';
import { type Member, members } from './members.ts';
import { Notices } from './notices.ts';
import { type SequenceFormat, sequenceFormat } from './sequenceFormats.ts';

/** How far a preview looks. */
const QUICK_FILES = 2000;
const QUICK_BYTES = 1 << 25;

const SIGNS: Partial<Record<SequenceFormat, RegExp>> = {
  gff: /[\r\n] *>/,
  gfa: /[\r\n]S\t[^\t]+\t(\d+\t)?[A-Za-z]/,
  embl: /[\r\n]\s*(ID|SQ)\s/,
};

/** A README comes before the sequences it describes, so text waits for a look at the rest. */
export async function anySequences(files: InputFile[], quick: boolean): Promise<boolean> {
  const onDisk = files.filter(({ size }) => size !== undefined);
  let filesLeft = quick ? QUICK_FILES : Infinity;
  let bytesLeft = quick ? QUICK_BYTES : Infinity;
  // What is skipped is counted when the files are read.
  for await (const member of members(onDisk, new Notices(), (count) => (bytesLeft -= count))) {
    if (await holdsSequences(member)) return true;
    if (--filesLeft === 0 || bytesLeft < 0) break;
  }
  return false;
}

/** Three formats may do without sequences, which only reading on can tell. */
async function holdsSequences({ head, name, bytes }: Member): Promise<boolean> {
  const format = sequenceFormat(head, name);
  const sign = format && SIGNS[format];
  if (!sign) return format !== undefined;
  let before = '\n';
  for await (const chunk of bytes) {
    const text = before + chunk.toString('latin1');
    if (sign.test(text)) return true;
    before = text.slice(-1000);
  }
  return false;
}
