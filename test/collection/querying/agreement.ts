import { join } from 'node:path';
import { expect } from 'vitest';
import { build } from '../../../src-main/library.ts';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { fasta, metadataTable, writeFiles } from '../../support/files.ts';
import * as oracle from '../../support/oracle.ts';
import { scratch } from '../../support/scratch.ts';

export const SCALE = Number(process.env.AMBIT_PROPERTY_SCALE ?? 1);

export async function buildCase(type, kind, { texts, first, circularFrom, segmentSize }) {
  const records = [first, ...texts].map((text, i) => ({
    name: `r${i}`,
    text,
    circular:
      type !== 'text' &&
      i >= circularFrom &&
      (circularFrom === 0 || texts.slice(circularFrom - 1).join('') !== ''),
    metadata: {
      site: ['north', 'south', ''][i % 3],
      date: ['2021-03-04', '2020', '', '2021-03'][i % 4],
    },
  }));
  const folder = scratch();
  const output = join(folder, 'c.ambit');
  if (type === 'text') {
    writeFiles(
      join(folder, 'in'),
      Object.fromEntries(records.map(({ name, text }) => [name, `\ufeff${text}`])),
    );
    await build({ inputs: [join(folder, 'in')], output, type, kind, segmentSize });
  } else {
    // A first part that is linear and a second that is circular; a merge then mixes them in one segment.
    for (const [i, part] of Map.groupBy(records, ({ circular }) => circular)
      .values()
      .toArray()
      .entries()) {
      const inputs = writeFiles(folder, { 'in.fa': fasta(part) });
      await build({
        inputs,
        output,
        type,
        kind,
        segmentSize,
        circular: part[0].circular,
        append: i > 0,
      });
    }
    if (segmentSize === undefined) await optimizeCollection(output);
  }
  const [metadata] = writeFiles(folder, { 'in.tsv': metadataTable(records) });
  await attachMetadata(output, { metadata, key: 'name' });
  return { records, output };
}

const only = (fields, row) => Object.fromEntries(fields.map((field) => [field, row[field]]));

export function byBruteForce(records, type, { pattern, filtered, ...given }) {
  const mismatches = Math.min(given.loose ? 0 : (given.mismatches ?? 0), [...pattern].length - 1);
  const options = { ...given, mismatches, where: filtered ? ['site!=south'] : [] };
  const asked = { ...options, keep: ({ metadata }) => !filtered || metadata.site !== 'south' };
  const all = oracle.occurrences(records, type, pattern, asked);
  const unhidden = options.noAmbiguous
    ? oracle.occurrences(records, type, pattern, { ...asked, noAmbiguous: false })
    : all;
  const absent = records.filter(
    (record) => asked.keep(record) && !unhidden.some((one) => one.record === record.name),
  );
  return {
    type,
    pattern,
    options,
    all,
    absent,
    expected: oracle.contexts(records, type, pattern, asked),
  };
}

/** Gives how many occurrences were compared. */
export function expectAgreement(collection, { type, pattern, options, all, absent, expected }) {
  const extra = [
    ...(options.mismatches > 0 ? ['mismatches'] : []),
    ...(options.edits === undefined ? [] : ['edits']),
    ...(options.mismatches > 0 || options.edits !== undefined ? ['changes'] : []),
    'left',
    'match',
    'right',
  ];
  const place = ['record', 'start', 'end', ...(type === 'dna' ? ['strand'] : [])];
  const counts = [
    ...extra,
    'count',
    ...(type === 'dna' ? ['plus', 'minus'] : []),
    ...(options.groupBy ? ['group'] : []),
  ];
  const fields = [...counts, 'records', 'first_date', 'last_date'];

  const rows = collection.query(pattern, options);
  expect(rows.map((row) => only(fields, row))).toEqual(expected.map((row) => only(fields, row)));
  rows.forEach((row, i) =>
    expect(expected[i].all.map((one) => only(place, one))).toContainEqual(only(place, row)),
  );
  expect(
    collection.query(pattern, { ...options, countsOnly: true }).map((row) => only(counts, row)),
  ).toEqual(expected.map((row) => only(counts, row)));

  const located = [...place, ...extra, ...(type === 'text' ? ['line', 'column'] : [])];
  expect([...collection.locate(pattern, options)].map((row) => only(located, row))).toEqual(
    all.map((row) => only(located, row)),
  );

  expect(collection.absent(pattern, options).map(({ record }) => record)).toEqual(
    absent.map(({ name }) => name),
  );
  return all.length;
}
