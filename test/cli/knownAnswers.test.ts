import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fasta, writeFiles } from '../support/files.ts';
import { reverseComplement } from '../support/oracle.ts';
import { scratch } from '../support/scratch.ts';
import { DATA, hasData, jsonRows, onPath, run } from '../support/tools.ts';

const N1 = 'GACCCCAAAATCAGCGAAAT';
const N1_REVERSE = 'TCTGGTTACTGCCAGTTGAATCTG';
const SPIKE_69 = 'TTACTTGGTTCCATGCTATACATGTCTCTGGGACCAATGG';
const folder = scratch();
const at = (name) => join(folder, `${name}.ambit`);

test("the paper's example has its six contexts", () => {
  run(['index', ...writeFiles(folder, { 'paper.txt': 'alabaralalabarda' }), '-o', at('paper')]);
  const rows = jsonRows(['query', at('paper'), 'a', '-l', '1']);
  expect(rows.map(({ left, match, right, count }) => `${left}${match}${right} ${count}`)).toEqual([
    'bar 2',
    'lab 2',
    'al 1',
    'da 1',
    'lal 1',
    'ral 1',
  ]);
});

describe.skipIf(!hasData)('on real data', () => {
  const genomes = join(DATA, 'sars-cov-2/genomes.fasta.xz');
  const tool = (name, ...args) =>
    execFileSync(name, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' })
      .trimEnd()
      .split('\n');

  beforeAll(() => {
    run(['index', genomes, '--metadata', join(DATA, 'sars-cov-2/metadata.tsv'), '-o', at('sars')]);
    run(['index', join(DATA, 'plasmids.fasta.xz'), '-o', at('linear')]);
    run(['index', join(DATA, 'plasmids.fasta.xz'), '--circular', '-o', at('circular')]);
    run(['index', join(DATA, 'rsv-a-F-aligned.faa.gz'), '-o', at('rsv')]);
    tool('git', 'clone', join(DATA, 'histories/express-changelog.bundle'), join(folder, 'express'));
    run(['index', '--git', join(folder, 'express'), '-o', at('express')]);
  });

  test.each([
    ['sars', `${N1} -l 20`, [43, 1226, 1226, 649]],
    ['sars', `${N1} -l 1000`, [708, 1226, 1226, 171]],
    ['sars', `${N1} -l 20 --mismatches 2`, [90, 4189, 4189, 2781]],
    ['sars', `${N1} -l 20 --where country=USA`, [9, 225, 225, 196]],
    ['sars', 'TCTGGTTACTGCCAGTTGAATCTG --left 10 --right 30', [59, 4162, 4162, 3221]],
    ['sars', 'GTGARATGGTCATGTGTGGCGG -l 5', [5, 3327, 3327, 3321]],
    ['sars', 'GAATTC -l 10', [270, 74466, 4251, 4230]],
    ['sars', 'AAAAAAAAAA -l 5 --strand plus', [162, 11491, 519, 6484]],
    ['sars', `${SPIKE_69} --edits 6 -l 0`, [21, 3903, 3903, 3048]],
    ['linear', 'AAAAGAAGGATCTAAA -l 30', [0, 0, 0, undefined]],
    ['circular', 'AAAAGAAGGATCTAAA -l 30', [1, 5, 5, 5]],
    ['rsv', 'NSELLSLINDMP --left 5 --right 10', [23, 8159, 8159, 8123]],
    ['express', 'deprecate -l 15', [37, 22172, 1045, 1583]],
    ['express', 'res.sendfile --left 0 --right 20', [25, 18634, 1031, 1289]],
    ['express', 'deprecate --line', [28, 22172, 1045, expect.any(Number)]],
  ])('%s: %s has its known answer', (name, query, known) => {
    const args = [at(name), ...query.split(' ')];
    const rows = jsonRows(['query', ...args]);
    const { records } = JSON.parse(run(['info', at(name), '--format', 'json']));
    const holders = query.includes('--where')
      ? new Set(jsonRows(['locate', ...args]).map(({ record }) => record)).size
      : records - jsonRows(['locate', ...args, '--absent']).length;
    expect([
      rows.length,
      rows.reduce((sum, { count }) => sum + count, 0),
      holders,
      rows[0]?.count,
    ]).toEqual(known);
  });

  test('express: the known commits introduced and removed its wordings', () => {
    const [cut, lines] = [['-l', '15'], ['--line']].map((options) =>
      jsonRows(['query', at('express'), 'deprecate', ...options]),
    );
    const census = (rows) => [
      rows.filter(({ current }) => !current).length,
      new Set(rows.map(({ introduced }) => introduced)).size,
    ];
    expect([census(cut), census(lines)]).toEqual([
      [11, 28],
      [3, 19],
    ]);
    const fates = (next) =>
      cut
        .filter(({ right }) => right.startsWith(next))
        .map(({ introduced, removed }) => [introduced.slice(0, 9), removed.slice(0, 9)]);
    expect(fates(' `res.json(obj,')).toEqual([['bd94e59ec', '']]);
    expect(fates(' `verify`')).toContainEqual(['1b1a78809', '78b1c7461']);
  });

  test('the deletion of spike 69 and 70 is named against the pattern', () => {
    const rows = jsonRows(['query', at('sars'), SPIKE_69, '--edits', '6', '-l', '0']);
    expect(rows.slice(0, 2).map(({ count, edits, changes }) => [count, edits, changes])).toEqual([
      [3048, 6, 'del19-24'],
      [640, 0, ''],
    ]);
  });

  describe('the N1 assay', () => {
    const assay = (...more) =>
      jsonRows(['assay', at('sars'), '--forward', N1, '--reverse', N1_REVERSE, ...more]);

    test('has its known verdicts', () => {
      const rows = assay('--probe', 'ACCCCGCATTACGTTTGGTGGACC', '--rows', 'samples');
      const count = (verdict, hasProduct) =>
        rows.filter((row) => row.verdict === verdict && row.products > 0 === hasProduct).length;
      expect(
        ['exact', 'mismatched', 'at_risk', 'unsequenced'].map((verdict) => count(verdict, true)),
      ).toEqual([524, 3626, 7, 29]);
      // The other two genomes stop more than 2,000 letters short.
      expect(['unsequenced', 'failed', 'absent'].map((verdict) => count(verdict, false))).toEqual([
        63, 0, 2,
      ]);
    });

    // It has no gaps, takes N for a mismatch, and allows a tenth of each primer: two letters here.
    test.skipIf(!onPath('primersearch') || !onPath('xz'))(
      "has primersearch's products where the rules coincide",
      () => {
        const texts = execFileSync('xz', ['-dc', genomes], {
          encoding: 'latin1',
          maxBuffer: 2 ** 28,
        })
          .split(/^>.*\n/m)
          .slice(1);
        const rows = assay('--rows', 'samples', '--edits', '2');
        const chosen = [...rows.keys()].filter(
          (i) => i % 10 === 0 || !['exact', 'mismatched'].includes(rows[i].verdict),
        );
        const [sequences, primers] = writeFiles(folder, {
          'some.fa': fasta(chosen.map((i) => ({ name: `s${i}`, text: texts[i] }))),
          'primers.txt': `N1 ${N1} ${N1_REVERSE}\n`,
        });
        const report = tool(
          'primersearch',
          '-seqall',
          sequences,
          '-infile',
          primers,
          '-mismatchpercent',
          '10',
          '-stdout',
          '-auto',
        ).join('\n');
        const theirs = [
          ...report.matchAll(
            /Sequence: (s\d+)[^]*?strand at (\d+) with (\d)[^]*?with (\d)[^]*?length: (\d+)/g,
          ),
        ].map(([, ...cells]) => cells.join(' '));
        const ours = chosen.flatMap((i) => {
          const { products, start, length, reason, ...row } = rows[i];
          const mismatches = ['forward', 'reverse'].map((role) =>
            `${row[`${role}_changes`]} ${new RegExp(`${role}: uncertain at ([\\d ]+)`).exec(reason)?.[1] ?? ''}`
              .split(' ')
              .filter(Boolean),
          );
          return products === 0 || /del|ins/.test(mismatches.join())
            ? []
            : [`s${i} ${start} ${mismatches[0].length} ${mismatches[1].length} ${length}`];
        });
        expect(theirs.length).toBeGreaterThan(400);
        expect(ours).toEqual(theirs);
      },
    );
  });

  describe.skipIf(!onPath('edlib-aligner') || !onPath('xz'))('with edlib-aligner', () => {
    /** From each of the queries to the target, in edlib's global or infix mode. */
    function distances(mode, queries, target) {
      const records = (texts) => fasta(texts.map((text, i) => ({ name: `s${i}`, text })));
      const files = writeFiles(folder, { 'q.fa': records(queries), 't.fa': records([target]) });
      return tool('edlib-aligner', '-m', mode, ...files).flatMap((line) =>
        (/^#\d+: (\d+)/.exec(line)?.slice(1) ?? []).map(Number),
      );
    }

    test("each match's edits are edlib's distance", () => {
      const rows = jsonRows(['query', at('sars'), SPIKE_69, '--edits', '8', '-l', '0']);
      expect(new Set(rows.map(({ edits }) => edits)).size).toBeGreaterThan(4);
      const matches = rows.map(({ match }) => match);
      expect(distances('NW', matches, SPIKE_69)).toEqual(rows.map(({ edits }) => edits));
    });

    test("each plasmid's nearest match to a gene is edlib's, or both find none", () => {
      const plasmids = tool('xz', '-dc', join(DATA, 'plasmids.fasta.xz'))
        .join('\n')
        .split('>')
        .slice(1)
        .map((record) => record.split('\n'))
        .map(([header, ...lines]) => [header.split(' ')[0], lines.join('').toUpperCase()]);
      const edits = 120;
      // Every 25th letter is left out, and every 40th of the rest doubled.
      const genes = [3000, 21_000, 52_000].map((from) =>
        plasmids[0][1]
          .slice(from, from + 900)
          .replace(/(.{24})./g, '$1')
          .replace(/.{39}(.)/g, '$&$1'),
      );
      const theirs = plasmids.map(([, text]) =>
        distances('HW', [...genes, ...genes.map(reverseComplement)], text),
      );
      genes.forEach((gene, i) => {
        const found = jsonRows(['locate', at('linear'), gene, '--edits', `${edits}`, '-l', '0']);
        expect(found.length).toBeGreaterThan(0);
        const ours = plasmids.map(([name]) =>
          Math.min(
            edits + 1,
            ...found.filter(({ record }) => record === name).map((row) => row.edits),
          ),
        );
        expect(ours).toEqual(theirs.map((all) => Math.min(edits + 1, all[i], all[i + 3])));
      });
    });
  });

  describe.skipIf(!onPath('seqkit') || !onPath('xz'))('with seqkit', () => {
    const plain = join(folder, 'sars.fa');
    beforeAll(() => writeFileSync(plain, tool('xz', '-dc', genomes).join('\n')));

    test.each([N1, 'GAATTC', 'AAAAAAAAAA'])(
      'the positions of %s are those of seqkit locate',
      (pattern) => {
        const theirs = tool('seqkit', 'locate', '--bed', '-p', pattern, plain).sort();
        expect(theirs.length).toBeGreaterThan(1000);
        expect(
          run(['locate', at('sars'), pattern, '--format', 'bed'])
            .trimEnd()
            .split('\n')
            .sort()
            .join('\n'),
        ).toBe(theirs.join('\n'));
      },
    );

    test.skipIf(!onPath('bedtools'))('bedtools getfasta -s on our BED gives our match', () => {
      const args = ['locate', at('sars'), 'TCTGGTTACTGCCAG', '--mismatches', '3'];
      writeFileSync(join(folder, 'hits.bed'), run([...args, '--format', 'bed']));
      const rows = jsonRows(args);
      expect(new Set(rows.map(({ strand }) => strand)).size).toBe(2);
      const theirs = tool(
        'bedtools',
        'getfasta',
        '-s',
        '-tab',
        '-fi',
        plain,
        '-bed',
        join(folder, 'hits.bed'),
      );
      expect(theirs.map((line) => line.split('\t')[1])).toEqual(rows.map(({ match }) => match));
    });
  });
});
