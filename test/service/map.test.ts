import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Clusters } from '../../src-main/collection/querying/clusters.ts';
import { build } from '../../src-main/library.ts';
import { fasta, genomes, metadataTable, writeFiles } from '../support/files.ts';
import { plantedIsolates, Planter } from '../support/plantedFlanks.ts';
import { scratch } from '../support/scratch.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const { left, gene, right, records, gff } = plantedIsolates();
const named = (texts) => texts.map((text, i) => ({ name: `r${i}`, text }));
const kinds = ({ stretches }) =>
  stretches.toSorted((a, b) => a.from - b.from).map(({ kind }) => kind);

async function mapOf(files, pattern, options) {
  const folder = scratch();
  const paths = writeFiles(folder, files);
  const metadata = paths.find((path) => path.endsWith('.tsv'));
  const output = join(folder, 'c.ambit');
  await build({ inputs: paths.filter((path) => path !== metadata), metadata, output });
  const { call, queryOf } = startService();
  const query = queryOf(output, pattern, { left: 1000, right: 1000, ...options });
  const { page } = await call('search', { query, arrangement: OWN_ORDER });
  const ask = (task, argument) => call(task, { query, ...argument });
  async function map(question = {}) {
    for (;;) {
      const answer = await ask('map', {
        percent: 95,
        order: 'count',
        page: 0,
        opened: [],
        ...question,
      });
      if (answer.summary.isDone) return answer;
    }
  }
  return { ask, map, contexts: page.rows, options: query.options };
}

const ISOLATES = { 'i.gff3': gff, 'i.tsv': metadataTable(records) };

test('a map counts the planted surroundings, and says where they part and who has them', async () => {
  const { ask, map } = await mapOf(ISOLATES, gene, {});
  const { summary, clusters } = await map({ field: 'ward' });
  expect(summary).toMatchObject({ clusters: 3, parting: 2, samples: 9, nearest: { left: 300 } });
  expect(clusters).toMatchObject([
    {
      contexts: 4,
      count: 6,
      values: [
        { value: 'south', records: 4 },
        { value: 'north', records: 2 },
      ],
    },
    { count: 2, flanks: { left: { reach: { length: 300 } }, right: { reach: { end: 'whole' } } } },
    { count: 1, flanks: { right: { reach: { end: 'parting' } } } },
  ]);
  expect(clusters[1].stretches).toContainEqual({ kind: 'unrelated', from: -1000, to: -300 });
  expect(clusters[2].stretches).toContainEqual({ kind: 'kindred', from: -1000, to: -300, kin: 1 });
  expect(kinds(clusters[2])).toContain('inverted');

  const cluster = { percent: 95, clustered: summary.clustered };
  const names = async (held) =>
    (await ask('holders', { ...held, page: 0 })).items.map(({ name }) => name);
  expect(await names({ row: 0, cluster })).toEqual(records.slice(0, 6).map(({ name }) => name));
  expect(await names({ row: 0 })).toEqual(['usual-0', 'usual-1', 'usual-2']);

  const pinned = await map({ pinned: clusters[2].row, order: 'shared' });
  expect(pinned.clusters.map(({ count }) => count)).toEqual([1, 2, 6]);
  expect(pinned.clusters[1].flanks.left.reach.end).toBe('whole');
});

test('a cluster whose head has no annotation borrows a member’s genes, and a context does not', async () => {
  const { map } = await mapOf(ISOLATES, gene, {});
  const [usual, jumped, twin] = (await map({ opened: [{ head: 0, page: 0 }] })).clusters;
  expect(usual.features).toMatchObject([
    { name: 'abcA', from: -900, to: -300, direction: 1 },
    { name: 'blaX', from: 0, to: 120 },
    { name: '<b>tnp', from: 300, to: 900, direction: -1 },
  ]);
  const annotated = usual.members.rows.filter(({ features }) => features.length > 0);
  expect(annotated.map(({ row }) => row)).toEqual([usual.featuresFrom]);
  expect([jumped.features.length, jumped.featuresFrom, twin.features]).toEqual([2, undefined, []]);
});

test('samples are counted and listed where the query says so', async () => {
  const { ask, map } = await mapOf(ISOLATES, gene, { per: 'ward' });
  const { summary, clusters } = await map();
  expect([summary.samples, ...clusters.map(({ samples }) => samples)]).toEqual([2, 2, 2, 1]);
  const cluster = { percent: 95, clustered: summary.clustered };
  expect((await ask('holders', { row: 0, cluster, page: 0 })).items).toMatchObject([
    { title: 'north', count: 2 },
    { title: 'south', count: 4 },
  ]);
});

test('whole contexts fall into the clusters of the command line, on pages that leave none out', async () => {
  const all = genomes(90, 600);
  const { map, contexts, options } = await mapOf(
    { 'g.fasta': fasta(all) },
    all[0].text.slice(300, 314),
    {
      left: 250,
      right: 250,
      mismatches: 2,
    },
  );
  for (const percent of [90, 99, 100]) {
    const clusters = new Clusters(percent, options);
    const expected = contexts.map((context) => clusters.add(context));
    const found = [];
    for (let page = 0; page * 50 < new Set(expected).size; page++) {
      for (const { head, contexts: size } of (await map({ percent, page })).clusters) {
        if (size === 1) found[head] = head;
        for (let part = 0; size > 1 && part * 20 < size; part++) {
          const answer = await map({ percent, page, opened: [{ head, page: part }] });
          for (const { row } of answer.clusters.find(({ members }) => members).members.rows)
            found[row] = head;
        }
      }
    }
    expect(found).toEqual(expected);
    if (percent === 100) expect(new Set(found).size).toBeGreaterThan(50);
  }
});

test('a context that is cut short neither joins two surroundings nor counts as a third', async () => {
  const [usual, jumped] = [records[0].text, records[6].text];
  const cut = usual.slice(800);
  const one = await mapOf({ 'c.fasta': fasta(named([cut, cut, usual])) }, gene, {});
  const [only, ...others] = (await one.map({ opened: [{ head: 0, page: 0 }] })).clusters;
  expect(others).toEqual([]);
  expect(only).toMatchObject({ head: 0, row: 1, count: 3, shorter: 1 });
  expect(only.members.rows[0].flanks.left).toEqual({
    length: 200,
    isCut: true,
    reach: { length: 200, end: 'edge' },
  });
  const [againstCut] = (await one.map({ pinned: 0 })).clusters;
  expect(againstCut.flanks.left.reach).toEqual({ length: 200, end: 'referenceEdge' });
  expect(kinds(againstCut)).toEqual(['uncompared', 'inPlace', 'inPlace']);

  const two = await mapOf({ 'c.fasta': fasta(named([cut, cut, usual, jumped])) }, gene, {});
  const { summary, clusters } = await two.map();
  expect(summary).toMatchObject({ clusters: 3, fragments: 1, parting: 1 });
  expect(clusters.at(-1)).toMatchObject({ head: 0, count: 2, doubt: 'fragment' });
});

test('a cluster that has only drifted is told from one that parts', async () => {
  const drifted = left + gene + new Planter(3).drifted(right, 0.15);
  const texts = [records[0].text, records[0].text, drifted, records[6].text];
  const { map } = await mapOf({ 'c.fasta': fasta(named(texts)) }, gene, {});
  expect((await map()).summary).toMatchObject({ clusters: 3, parting: 1, varying: 1 });
});

test('a run of N makes no surrounding', async () => {
  const { text } = records[0];
  const masked = `${text.slice(0, 200)}${'N'.repeat(400)}${text.slice(600)}`;
  const { map } = await mapOf({ 'c.fasta': fasta(named([text, text, masked])) }, gene, {});
  const { summary, clusters } = await map({ opened: [{ head: 0, page: 0 }] });
  expect([summary.clusters - summary.unread, summary.parting]).toEqual([1, 0]);
  const row = [...clusters, ...clusters[0].members.rows].find(({ row }) => row === 1);
  expect(row.stretches).toContainEqual({ kind: 'unread', from: -800, to: -400 });
});

test('a close-up lays a match out on the pattern, so that the flanks line up', async () => {
  const planter = new Planter(5);
  const pattern = 'ACGTTGCAAGCTCATGGATCCGTAGTCAGA';
  const match = `${pattern.slice(0, 10)}${pattern.slice(12, 22)}C${pattern.slice(22)}`;
  const [ownLeft, ownRight] = [planter.substituted(left, [996]), planter.substituted(right, [2])];
  const texts = [left + pattern + right, left + pattern + right, ownLeft + match + ownRight];
  const { ask } = await mapOf({ 'c.fasta': fasta(named(texts)) }, pattern, { edits: 3 });
  const inView = { reference: 0, rows: [1], from: -10 };
  const [close] = (await ask('closeUp', { ...inView, bin: 1, bins: 50 })).rows;
  expect(close.letters.join('')).toBe(
    `${ownLeft.slice(-10)}${pattern.slice(0, 10)}--${pattern.slice(12)}${ownRight.slice(0, 10)}`,
  );
  expect(close.changed.toSorted((a, b) => a.place - b.place)).toEqual([
    { place: -4, source: { place: -4, letter: left[996] } },
    { place: 10 },
    { place: 11 },
    { place: 32, source: { place: 32, letter: right[2] } },
  ]);
  expect(close.gaps).toEqual([22]);
  const [far] = (await ask('closeUp', { ...inView, bin: 20, bins: 3 })).rows;
  expect(new Map(far.edits)).toEqual(
    new Map([
      [-10, 1],
      [10, 3],
      [30, 1],
    ]),
  );
});

test('text is measured in letters, and a line’s end is no edge', async () => {
  const start = 'Rule 😀 says that the committee shall meet every second week';
  const files = {
    'a.txt': `${start} in the town hall.\n${start} in the town hall.\n`,
    'b.txt': `${start}, unless a quorum of its voting members objects beforehand.\n`,
  };
  const { map } = await mapOf(files, 'committee', { line: true, strand: 'plus' });
  const { clusters } = await map();
  expect(clusters[1].flanks).toMatchObject({
    left: { length: 21, isCut: false, reach: { end: 'whole' } },
    right: { isCut: false, reach: { length: 29, end: 'parting' } },
  });
});
