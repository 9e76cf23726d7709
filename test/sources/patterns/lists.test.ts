import { describe, expect, it } from 'vitest';
import type { TextType } from '../../../src-main/engine/letters.ts';
import { readPatterns } from '../../../src-main/sources/patterns/readPatterns.ts';
import { type Content, fileOf, utf16 } from '../files/scratch.ts';

const FORWARD = 'GACCCCAAAATCAG';
const REVERSE = 'TCTGGTTACTGCCR';

async function listed(content: Content, type: TextType = 'dna', name?: string) {
  const { patterns } = await readPatterns(fileOf(content, name), type);
  return patterns.map(({ name, pattern }) => (name === undefined ? pattern : `${name}=${pattern}`));
}

describe('a list of sequence patterns', () => {
  it('has one on each line, with its number, unvalidated', async () => {
    const { patterns } = await readPatterns(
      fileOf(utf16('\ufeff# mine\r\nacg tac\r\n\r\n AC!T \r\n')),
      'dna',
    );
    expect(patterns).toEqual([
      { pattern: 'acg tac', line: 2 },
      { pattern: 'AC!T', line: 4 },
    ]);
  });

  it.each([
    `>N1 forward\nGACCCCA\nAAATCAG\n> R2\n${REVERSE}`,
    `N1,${FORWARD}\nR2,${REVERSE}\n`,
    `${FORWARD}\tN1\n${REVERSE}\tR2\n`,
    `N1 ${FORWARD}\nR2  ${REVERSE}\n`,
    `name;sequence\nN1;${FORWARD}\nR2;${REVERSE}\n`,
    `Primer,Bases\nN1,${FORWARD}\nR2,${REVERSE}\n`,
    `My panel,,\n\nTm,Sequence (5'-3'),Primer name\n58,${FORWARD},N1\n,,\n60,"${REVERSE}",R2\n`,
  ])('may have names, as in %j', async (text) => {
    expect(await listed(text)).toEqual([`N1=${FORWARD}`, `R2=${REVERSE}`]);
  });

  it('keeps a first row that has a typo, for the query to name', async () => {
    expect(await listed(`a,GACCZCAA\nb,${REVERSE}\n`)).toEqual(['a=GACCZCAA', `b=${REVERSE}`]);
  });

  it('loses no line where only some have a comma', async () => {
    expect(await listed('ACGT\nTT,GA\nGGG\n')).toEqual(['ACGT', 'TT,GA', 'GGG']);
    expect(await listed(`${FORWARD}\nR2,${REVERSE}\n`)).toEqual([
      `line 1=${FORWARD}`,
      `R2=${REVERSE}`,
    ]);
  });

  it('passes over the heading of a single column', async () => {
    expect(await listed(`Sequence\n${FORWARD}\n`)).toEqual([FORWARD]);
  });

  it('takes every primer of an assay', async () => {
    expect(await listed(`assay,forward,reverse\nN1,${FORWARD},${REVERSE}\n`)).toEqual([
      `N1 forward=${FORWARD}`,
      `N1 reverse=${REVERSE}`,
    ]);
  });

  it('may be of peptides', async () => {
    expect(await listed('Site,Epitope\nII,NSELLSL\nsite4,KNRGIIK\n', 'protein')).toEqual([
      'II=NSELLSL',
      'site4=KNRGIIK',
    ]);
    expect(await listed('NSELLSL,a1\nKNRGIIK,a2\n', 'protein')).toEqual([
      'a1=NSELLSL',
      'a2=KNRGIIK',
    ]);
  });

  it('is refused if it, or one of its records, is empty', async () => {
    await expect(listed('# nothing\n')).rejects.toThrow('holds no patterns');
    await expect(listed('>a\n>b\nACGT\n')).rejects.toThrow('line 1: "a" has no pattern');
  });
});

describe('a list of text patterns', () => {
  it('keeps commas, quotes, marks and spaces', async () => {
    const lines = ['> quoted, too', '# Heading, one', ' "a", b '];
    expect(await listed(lines.join('\n'), 'text')).toEqual(lines);
  });

  it('is a table or FASTA only on clear signs', async () => {
    expect(await listed('pattern,name\n"a, b",first\n', 'text')).toEqual(['first=a, b']);
    expect(await listed('first,hello\n', 'text', 'terms.csv')).toEqual(['first=hello']);
    expect(await listed('>first\na, b\n', 'text')).toEqual(['first=a, b']);
  });
});
