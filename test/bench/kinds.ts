import { writeFileSync } from 'node:fs';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { fasta } from '../support/files.ts';
import { building } from './builds.ts';
import { at, checkCollection, infoOf, klebsiella, samplePatterns, sars } from './data.ts';
import { report } from './measure.ts';
import { timeForContext } from './queries.ts';

const FLANKS = [10, 100, 2000];

async function measure(texts, kind) {
  writeFileSync(at('kind.fa'), fasta(texts.map((text, i) => ({ name: `r${i}`, text }))));
  const { seconds, megabytes } = await building('kind.ambit', at('kind.fa'), '--kind', kind)();
  await checkCollection(at('kind.ambit'), texts);
  const times = [];
  for (const flank of FLANKS)
    times.push(await timeForContext(at('kind.ambit'), samplePatterns(texts, 100, 12), flank));
  return { ...infoOf(at('kind.ambit')), seconds, megabytes, times };
}

/** Prints the rows of the table in docs/index-kinds.md. */
async function compare(name, texts) {
  console.log(
    `\n${name}: kind | segments | bytes a letter | bytes a run | build s | build MB | µs a context at ${FLANKS.join(', ')}`,
  );
  const found = {};
  for (const kind of KINDS) {
    const { segments, bytes, letters, seconds, megabytes, times } = (found[kind] = await measure(
      texts,
      kind,
    ));
    const figures = [
      segments,
      bytes / letters,
      bytes / found.runs.runs,
      seconds,
      megabytes,
      ...times,
    ];
    console.log(
      `| \`${kind}\` | ${figures.map((figure) => Number(figure.toPrecision(3)).toLocaleString('en')).join(' | ')} |`,
    );
  }
  return found;
}

export async function kinds() {
  const thousand = sars().texts.slice(0, 1000);
  const { grammar, plain } = await compare('The first 1,000 SARS-CoV-2 genomes', thousand);
  report('grammar: size against plain', grammar.bytes / plain.bytes, '×', { most: 0.1 });
  report(
    'grammar: time for a context at 2,000 against 10',
    grammar.times[2] / grammar.times[0],
    '×',
    { most: 3 },
  );
  report(
    'grammar: size of four copies against one',
    (await measure(Array(4).fill(thousand).flat(), 'grammar')).bytes / grammar.bytes,
    '×',
    { most: 2 },
  );
  const varied = klebsiella();
  if (!varied) return;
  const { fm } = await compare(varied.name, varied.texts);
  report('fm: size on Klebsiella', fm.bytes / fm.letters, 'bytes a letter', { most: 2.5 });
}
