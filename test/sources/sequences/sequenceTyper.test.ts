import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src-main/sources/records.ts';
import { readContent } from '../files/scratch.ts';

const DNA = 'ACGTTGCAAGGCTTAACCGT';
const PROTEIN = 'MKVLAEQIFPDRST*';

const readAll = (sequences: string[], options?: ReadOptions) =>
  readContent(sequences.map((letters, i) => `>r${i}\n${letters}\n`).join(''), 'input', options);

describe('the type of sequences', () => {
  it.each([
    ['dna', ['ACG']],
    ['dna', ['', 'NNNNNNNN', DNA]],
    ['dna', ['RYKMSWBDHVNACGT', DNA]],
    ['protein', ['', 'NNNN', 'GAS', PROTEIN]],
    ['protein', [PROTEIN, 'GATTAC', 'AAAAAAAAAAAAAAAA']],
    ['protein', ['MEL']],
  ])('is %s for %j', async (type, sequences) => {
    const result = await readAll(sequences);
    expect(result.type).toBe(type);
    expect(result.records.map(({ text }) => text)).toEqual(sequences);
  });

  it('leaves U and X alone in records that came before the first sign of protein', async () => {
    expect((await readAll(['GUX', PROTEIN])).records[0].text).toBe('GUX');
  });

  it('comes with a notice where it is in doubt', async () => {
    expect(await readAll(['MKVHRSW'])).toMatchObject({
      type: 'dna',
      notices: [expect.stringContaining('--type protein')],
    });
  });

  it('is settled by the collection, or by the user', async () => {
    expect((await readAll(['GAS'], { expectedType: 'protein' })).type).toBe('protein');
    expect((await readAll([DNA, PROTEIN], { type: 'protein' })).records).toHaveLength(2);
  });

  it.each<[string[], ReadOptions, RegExp]>([
    [
      [DNA, PROTEIN],
      {},
      /input, line 3: record "r1" looks like protein, but record "r0" .* is DNA/,
    ],
    [
      [PROTEIN, DNA],
      {},
      /input, line 3: record "r1" looks like DNA, but record "r0" .* is protein/,
    ],
    [[`${DNA}\n${DNA}E`], {}, /input, line 3: "E" in record "r0" is not a DNA letter/],
    [[PROTEIN], { type: 'dna' }, /line 2: "L" in record "r0" is not a DNA letter/],
    [[DNA], { expectedType: 'protein' }, /looks like DNA, but the collection holds protein/],
    [[DNA], { expectedType: 'text' }, /cannot mix text and sequences/],
    [[DNA], { type: 'dna', expectedType: 'protein' }, /holds protein, so dna cannot be added/],
  ])('is enforced for %j with %j', async (sequences, options, message) => {
    await expect(readAll(sequences, options)).rejects.toThrow(message);
  });
});
