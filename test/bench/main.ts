import { rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { hasData } from '../support/tools.ts';
import { build, varied } from './builds.ts';
import { folder } from './data.ts';
import { histories } from './histories.ts';
import { kinds } from './kinds.ts';
import { missedTargets, missingPeers } from './measure.ts';
import { leaks, locate, query } from './queries.ts';
import { huge, records, tenfold } from './scale.ts';
import { interaction } from './window.ts';

const SECTIONS = {
  build,
  query,
  varied,
  locate,
  leaks,
  tenfold,
  huge,
  records,
  kinds,
  histories,
  window: interaction,
};
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);

try {
  if (!hasData || asked.some((name) => !(name in SECTIONS))) {
    console.error(
      `The benchmark needs ../shared/data. Its sections are: ${Object.keys(SECTIONS).join(', ')}.`,
    );
    process.exitCode = 2;
  } else {
    console.log(
      `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
    );
    for (const name of asked) {
      console.log(`\n# ${name}`);
      await SECTIONS[name]();
    }
    if (missingPeers.size > 0)
      console.log(`\nNot on PATH, so not compared: ${[...missingPeers].join(', ')}.`);
    if (missedTargets.length > 0) console.log(`\nMissed:\n${missedTargets.join('\n')}`);
    process.exitCode = Number(missedTargets.length > 0);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
