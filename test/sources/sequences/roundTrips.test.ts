import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  SEQUENCE_FORMATS,
  type SequenceFormat,
  sequenceFormat,
} from '../../../src-main/sources/files/sequenceFormats.ts';
import { readContent } from '../files/scratch.ts';
import { parseInChunks, SAVED_AS } from './parsing.ts';
import { PAIR, WRITERS } from './writers.ts';

const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
const text = fc.string({
  unit: fc.constantFrom(...'ACGTNRY'),
  minLength: 12,
  maxLength: 150,
  size: 'max',
});

describe.each(Object.entries(WRITERS))('%s', (variety, write) => {
  const format = variety.split(' ')[0] as SequenceFormat;

  it('is recognised, and gives back what was written, in any chunks', async () => {
    const maxLength = variety.includes('strict') ? 10 : 15;
    const name = fc.string({ unit: fc.constantFrom(...'ACGsx019_|/'), minLength: 1, maxLength });
    const records = fc.uniqueArray(
      fc.record({ name: name.filter((name) => name[0] !== '/'), text }),
      { minLength: 1, maxLength: 6, selector: ({ name }) => name },
    );
    await fc.assert(
      fc.asyncProperty(
        records,
        fc.integer({ min: 20, max: 80 }),
        sizes,
        async (records, width, sizes) => {
          const written = write(records, width);
          expect(sequenceFormat(written, 'input')).toBe(format);
          const parsed = await parseInChunks(Buffer.from(written), format, sizes);
          expect(parsed.records.map(({ name, letters }) => ({ name, text: letters }))).toEqual(
            records,
          );
        },
      ),
      { seed: 11, numRuns: Number(process.env.AMBIT_FUZZ_RUNS ?? 80) },
    );
  });

  it('gives the same records however it was saved', async () => {
    for (const [how, save] of Object.entries(SAVED_AS)) {
      expect(await readContent(save(write(PAIR, 20))), how).toMatchObject({
        records: PAIR,
        type: 'dna',
        formats: [SEQUENCE_FORMATS[format]],
      });
    }
  });

  it('is text if the type says so', async () => {
    const { records } = await readContent(write(PAIR, 20), 'a', { type: 'text' });
    expect(records).toMatchObject([{ text: write(PAIR, 20) }]);
  });

  // A graph has one name for each segment, and nothing to check lengths by.
  if (format === 'gfa') return;

  it('may be two files in one', async () => {
    expect((await readContent(write(PAIR, 20).repeat(2))).records).toMatchObject([
      ...PAIR,
      ...PAIR,
    ]);
  });

  it('is refused if it is cut off in its last letters', async () => {
    const written = write(PAIR, 20);
    const end = written.toUpperCase().lastIndexOf('ATC');
    await expect(readContent(written.slice(0, end))).rejects.toThrow(/input, line \d+: /);
  });
});
