import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { at } from './data.ts';

const SUBSTITUTION_CHANCE = 1 / 2000;

/** The Klebsiella set and its simulated descendants, generation by generation. */
function* generations({ path, texts }, count) {
  const names = readFileSync(path, 'latin1').match(/(?<=^>)\S+/gm);
  const records = texts.map((text) => Buffer.from(text));
  const random = new Random(14);
  const gap = () => random.failures(SUBSTITUTION_CHANCE);
  for (let generation = 0; generation < count; generation++) {
    for (const [i, letters] of records.entries()) {
      if (generation > 0)
        for (let place = gap(); place < letters.length; place += 1 + gap())
          letters[place] = random.otherBase(letters[place]);
      yield { name: `${names[i]}-${generation}`, text: letters.toString('latin1') };
    }
  }
}

export async function outbreakOf(set, genomes) {
  const path = at(`outbreak-${genomes}.fa`);
  const records = () => generations(set, genomes / 8);
  if (!existsSync(path))
    await pipeline(
      records().map(({ name, text }) => `>${name}\n${text}\n`),
      createWriteStream(path),
    );
  return { path, texts: () => records().map(({ text }) => text) };
}
