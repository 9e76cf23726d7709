import { describe, expect, it } from 'vitest';
import { descend, type DescentOptions } from '../../../src-main/sources/simulated/descend.ts';
import { Random } from '../../../src-main/sources/simulated/random.ts';

const FOUNDERS = [new Random(1).bases(2000), new Random(2).bases(2000)];
const STILL = { substitutionRate: 0, indelRate: 0, dropoutRate: 0 };
const BUSY = { substitutionRate: 1e-3, indelRate: 1e-3, dropoutRate: 1e-3 };
const text = (letters: Uint8Array) => Buffer.from(letters).toString();

function family(options: Partial<DescentOptions>) {
  const all = [...descend(FOUNDERS, { count: 300, seed: 3, population: 20, ...options })];
  return all.map(({ parent, letters, markerStart }) => ({
    child: text(letters),
    parent: text(parent < 0 ? FOUNDERS[-1 - parent] : all[parent].letters),
    markerStart,
  }));
}

describe('descend', () => {
  it('gives the same genomes for the same seed only', () => {
    expect(family(BUSY)).toEqual(family(BUSY));
    expect(family({ ...BUSY, seed: 4 })).not.toEqual(family(BUSY));
  });

  it('substitutes letters of the parent that it names, at the given rate', () => {
    const changes = family({ ...STILL, substitutionRate: 0.002 }).flatMap(({ child, parent }) =>
      [...child].filter((letter, at) => letter !== parent[at]),
    );
    expect(changes.length / (300 * 2000 * 0.002)).toBeCloseTo(1, 0.7);
  });

  it('both inserts and deletes', () => {
    const signs = family({ ...STILL, indelRate: 2e-4 }).map(({ child, parent }) =>
      Math.sign(child.length - parent.length),
    );
    expect(new Set(signs)).toEqual(new Set([-1, 0, 1]));
  });

  it('does not hand down runs of N', () => {
    const late = family({ ...STILL, dropoutRate: 3e-4 }).slice(-50);
    expect(late.some(({ child }) => child.includes('NNNN'))).toBe(true);
    expect(late.some(({ child }) => FOUNDERS.map(text).includes(child))).toBe(true);
  });

  it('plants the marker where it says and nowhere else', () => {
    const letters = new Random(9).bases(30);
    const genomes = family({ ...BUSY, marker: { letters, plantIn: (number) => number % 7 === 0 } });
    for (const [number, { child, markerStart }] of genomes.entries()) {
      const starts = Array.from(child.matchAll(new RegExp(text(letters), 'g')), (m) => m.index + 1);
      expect(starts).toEqual(number % 7 === 0 ? [markerStart] : []);
    }
  });
});
