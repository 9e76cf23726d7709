import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { bwtRuns } from '../../../../src-main/engine/construction/bwtRuns.ts';
import { expandParse, reverseParse } from '../../../../src-main/engine/construction/parse.ts';
import { PrefixFreeParser } from '../../../../src-main/engine/construction/prefixFreeParser.ts';
import { suffixSort } from '../../../../src-main/engine/construction/suffixSort.ts';
import { buildSide, linkSides } from '../../../../src-main/engine/kinds/buildKind.ts';
import { MoveTable } from '../../../../src-main/engine/kinds/runs/moveTable.ts';
import { RangeWalk } from '../../../../src-main/engine/kinds/runs/rangeWalk.ts';
import { RunsIndex } from '../../../../src-main/engine/kinds/runs/runsIndex.ts';
import { inMemory, within } from '../../../../src-main/engine/section.ts';
import { Random } from '../../../../src-main/sources/simulated/random.ts';
import { genomes } from '../../../support/files.ts';

function parsed(texts) {
  const parser = new PrefixFreeParser();
  for (const text of texts) parser.add(Buffer.from(text));
  return parser.finish();
}

function indexOf(parse) {
  const [forward, reverse] = ['forward', 'reverse'].map((direction) =>
    buildSide({ kind: 'runs', direction, parse: structuredClone(parse) }),
  );
  return linkSides('runs', forward, reverse);
}

const families = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 1500 }), fc.nat())
  .map((shape) => genomes(...shape).map(({ text }) => text));

test('the parse gives the runs and samples of the suffix array, in both directions', () => {
  fc.assert(
    fc.property(families, fc.boolean(), (texts, reversed) => {
      const { parse, alphabet } = parsed(texts);
      if (reversed) reverseParse(parse);
      const text = expandParse(parse);
      const written = [...`#${texts.join('#')}#`];
      const spelled = Array.from(
        text,
        (symbol) => '$#'[symbol] ?? String.fromCharCode(alphabet[symbol]),
      );
      expect(spelled.join('')).toBe(`${(reversed ? written.reverse() : written).join('')}$`);
      const order = [...suffixSort(text, parse.alphabetSize)];
      const bwt = order.map((at) => text.at(at - 1));
      const starts = [...bwt.keys()].filter((row) => bwt[row] !== bwt[row - 1]);
      const { runs, samples } = bwtRuns(parse, true);
      expect([...runs.starts]).toEqual([...starts, text.length]);
      expect([...runs.symbols]).toEqual(starts.map((row) => bwt[row]));
      expect([...samples.first]).toEqual(starts.map((row) => order[row]));
      expect([...samples.last]).toEqual(
        starts.map((_, run) => order[(starts[run + 1] ?? text.length) - 1]),
      );
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('any stretch of a record is read back from the index alone', () => {
  fc.assert(
    fc.property(families, fc.nat(), fc.nat(), (texts, one, other) => {
      const { parse, recordStarts } = parsed(texts);
      const record = one % texts.length;
      const start = recordStarts[record] + (other % texts[record].length);
      const end = start + 1 + (one % (recordStarts[record + 1] - 1 - start));
      expect([...new RunsIndex(inMemory(indexOf(parse))).extract(start, end)]).toEqual([
        ...expandParse(parse).subarray(start, end),
      ]);
    }),
    { seed: 4, numRuns: 60 },
  );
});

test('a string is found at once as it is symbol by symbol, also from a remembered start', () => {
  const { parse } = parsed(genomes(40, 1500).map(({ text }) => text));
  const path = expandParse(parse);
  const table = new MoveTable(within(inMemory(indexOf(parse)), 'forward.table'));
  const recall = vi.spyOn(table.startingRanges, 'recall');
  const [atOnce, stepwise] = [0, 1].map(() => new RangeWalk(table, { path: path.slice() }));
  const rangeOf = (walk) =>
    ['firstEntry', 'firstOffset', 'lastEntry', 'lastOffset', 'toeholdEntry', 'toeholdSteps'].map(
      (name) => walk[name],
    );
  const random = new Random(6);
  for (let i = 0; i < 3000; i++) {
    const start = random.below(path.length - 61);
    const end = start + 1 + random.below(60);
    atOnce.resetTo(start, end);
    stepwise.reset();
    for (let at = end - 1; at >= start; at--) stepwise.extend(path[at]);
    expect(rangeOf(atOnce)).toEqual(rangeOf(stepwise));
  }
  expect(recall).toHaveReturnedWith(true);
});

test('a hundred times the copies take neither more steps to search nor much more room', () => {
  const texts = genomes(10, 2000).map(({ text }) => text);
  const [few, many] = [2, 200].map((copies) => {
    const parts = indexOf(parsed(Array(copies).fill(texts).flat()).parse);
    let checkpoints = 0;
    const search = {
      letterSets: [[2], [3]],
      mismatches: 0,
      left: 400,
      right: 400,
      checkpoint: () => checkpoints++,
    };
    const counts = Array.from(
      new RunsIndex(inMemory(parts)).contexts(search),
      ({ count }) => count / copies,
    );
    return {
      counts: counts.sort(),
      checkpoints,
      words: Object.values(parts.arrays).reduce((sum, { length }) => sum + length, 0),
    };
  });
  expect(few.checkpoints).toBeGreaterThan(10);
  expect(many).toMatchObject({ counts: few.counts, checkpoints: few.checkpoints });
  expect(many.words).toBeLessThan(few.words * 1.5);
});
