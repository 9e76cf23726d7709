import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { read } from '../files/scratch.ts';

const SPECIMENS = resolve(import.meta.dirname, '../../../../shared/data/specimens');

function pathsIn(folder: string): string[] {
  const names = readdirSync(join(SPECIMENS, folder)).filter((name) => name !== 'index.toml');
  expect(names.length).toBeGreaterThan(5);
  return names.map((name) => join(SPECIMENS, folder, name));
}

describe.skipIf(!existsSync(SPECIMENS))('public specimen files', () => {
  it('give the letters and type that each FASTA file plainly holds', async () => {
    for (const path of pathsIn('fasta')) {
      const bodies = readFileSync(path, 'latin1').replace(/^#.*/gm, '').split(/^>.*/m).slice(1);
      const expected = bodies.map((body) => body.replace(/[\s-]/g, '').toUpperCase());
      const { records, type } = await read(path);
      expect(
        records.map(({ text }) => text),
        path,
      ).toEqual(expected);
      expect(type, path).toBe(/[EFILPQ]/.test(expected.join('')) ? 'protein' : 'dna');
    }
  });

  it('are read if they are valid FASTQ, and otherwise refused by line', async () => {
    for (const path of pathsIn('fastq')) {
      if (path.includes('/error_'))
        await expect(read(path), path).rejects.toThrow(/\.fastq, line \d+: /);
      else expect((await read(path)).type, path).toBe('dna');
    }
  });

  it('agree between GenBank and FASTA, and a record of parts alone is refused', async () => {
    const results = new Map();
    for (const path of pathsIn('genbank')) {
      if (path.endsWith('NT_019265.gb'))
        await expect(read(path)).rejects.toThrow('has no sequence');
      else results.set(path.split('/').at(-1), (await read(path)).records);
    }
    const [{ text }] = results.get('NC_005816.fna');
    expect(results.get('NC_005816.gb')).toMatchObject([
      { name: 'NC_005816.1', circular: true, text },
    ]);
    expect(results.get('cor6_6.gb.bgz')).toHaveLength(6);
    expect(results.get('gbvrl1_start.seq')).toHaveLength(3);
  });
});
