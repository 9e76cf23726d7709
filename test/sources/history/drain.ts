import type { ReadSummary, RecordStream, SourceRecord } from '../../../src-main/sources/records.ts';

export type TextRecord = Omit<SourceRecord, 'letters'> & { text: string };

function lettersToText(letters: Iterable<number>): string {
  return Array.from(letters, (letter) => String.fromCodePoint(letter)).join('');
}

export async function drain(
  stream: RecordStream,
): Promise<ReadSummary & { records: TextRecord[] }> {
  const records: TextRecord[] = [];
  for (;;) {
    const step = await stream.next();
    if (step.done) return { ...step.value, records };
    for (const { letters, ...rest } of step.value) {
      records.push({ ...rest, text: lettersToText(letters) });
    }
  }
}
