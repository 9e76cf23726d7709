import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readContent } from '../files/scratch.ts';
import { parseInChunks, spell, spelled } from './parsing.ts';

const gfa = (...lines: string[]) => `${lines.join('\n').replaceAll(' ', '\t')}\n`;
const reversed = (text: string) =>
  [...text]
    .reverse()
    .map((letter) => 'TGCAYR'['ACGTRY'.indexOf(letter)])
    .join('');

it('spells a path that was cut into overlapping segments, whatever the order of lines', async () => {
  const piece = fc.record({
    letters: fc.string({ unit: fc.constantFrom(...'ACGTRY'), minLength: 4 }),
    overlap: fc.nat(4),
    reverse: fc.boolean(),
    mirrored: fc.boolean(),
  });
  const style = fc.constantFrom('path', 'links', 'walk');
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 2 }),
      style,
      fc.gen(),
      async (pieces, style, gen) => {
        const side = (i: number, flip = false) => (pieces[i].reverse !== flip ? '-' : '+');
        const lines = pieces.flatMap(({ letters, overlap, reverse, mirrored }, i) => {
          const shared = i > 0 && overlap > 0 ? pieces[i - 1].letters.slice(-overlap) : '';
          const segment = `S s-${i} ${reverse ? reversed(shared + letters) : shared + letters}`;
          if (i === 0 || style === 'path') return segment;
          const ends = mirrored
            ? `s-${i} ${side(i, true)} s-${i - 1} ${side(i - 1, true)}`
            : `s-${i - 1} ${side(i - 1)} s-${i} ${side(i)}`;
          return [segment, `L ${ends} ${overlap}M`];
        });
        const overlaps =
          style === 'path' ? pieces.slice(1).map(({ overlap }) => `${overlap}M`) : '*';
        lines.push(
          style === 'walk'
            ? `W a 1 c * * ${pieces.map(({ reverse }, i) => `${reverse ? '<' : '>'}s-${i}`).join('')}`
            : `P a#1#c ${pieces.map((_, i) => `s-${i}${side(i)}`)} ${overlaps}`,
        );
        const shuffled = gen(fc.shuffledSubarray, lines, { minLength: lines.length }) as string[];
        const size = gen(fc.integer, { min: 1, max: 50 });
        const { records } = await parseInChunks(Buffer.from(gfa(...shuffled)), 'gfa', [size]);
        expect(records).toMatchObject([
          { name: 'a#1#c', letters: pieces.map(({ letters }) => letters).join('') },
        ]);
      },
    ),
    { seed: 12, numRuns: 100 },
  );
});

const SEGMENTS = ['S 1 ACGT', 'S 2 GGA', 'S 3 *'];

it('adds the range to walks of one name, and counts the segments left out', async () => {
  const result = await readContent(
    gfa(...SEGMENTS, 'W a 1 c 0 4 >1', 'W a 1 c 9 12 <2', 'W b 0 c 5 9 >1'),
  );
  expect(spelled(result)).toEqual(['a#1#c:0-4=ACGT', 'a#1#c:9-12=TCC', 'b#0#c=ACGT']);
  expect(result.notices.join()).toMatch(/Read 3 GFA walks.*Left out 1 GFA segment that no path/);
});

it('reads segments where there is no path, in GFA 2 too', async () => {
  const result = await readContent(gfa(...SEGMENTS));
  expect(spelled(result)).toEqual(['1=ACGT', '2=GGA']);
  expect(result.notices.join()).toMatch(/Read 2 GFA segments.*1 GFA segment without a sequence/);
  expect(await spell(gfa('H VN:Z:2.0', 'S a 4 ACGT'))).toEqual(['a=ACGT']);
});

it('does not take the lengths of steps for overlaps, and fills jumps with N', async () => {
  const text = gfa(...SEGMENTS, 'J 1 + 2 + 2', 'P a 1+,2+ 4M,3M', 'P b 1+;2+ *', 'P c 1+;2+ 3J');
  expect(await spell(text)).toEqual(['a=ACGTGGA', 'b=ACGTNNGGA', 'c=ACGTNNNGGA']);
});

it('warns of a file that stops among letters', async () => {
  expect((await readContent('S\t1\tACG')).notices[0]).toMatch(/may be cut off/);
});

it.each([
  ['P a 1+,3+ *', 'path "a" uses segment "3", which has no sequence'],
  ['P a 1+,4+ *', 'path "a" uses segment "4", which the file does not define'],
  ['P a 1+,2', 'path "a" has a step without an orientation'],
  ['P a 1+,2+ 4M', 'path "a" has an overlap longer than segment "2"'],
  ['W a 0 c 0 7 >1', 'walk "a#0#c" is cut off'],
  ['S 1 AC', 'segment "1" is defined twice'],
  ['S 4 A=C', '"=" does not belong'],
  ['L 1 +', 'the L line is cut off'],
])('refuses %s', async (line, cause) => {
  await expect(spell(gfa(...SEGMENTS, line))).rejects.toThrow(`input, line 4: ${cause}`);
});
