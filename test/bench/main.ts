import { rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { hasData } from '../support/tools.ts';
import { assays } from './assays.ts';
import { build } from './builds.ts';
import { folder } from './data.ts';
import { genes } from './genes.ts';
import { histories } from './histories.ts';
import { kinds } from './kinds.ts';
import { leading } from './leading.ts';
import { missedTargets, missingPeers } from './measure.ts';
import { outbreak } from './outbreak.ts';
import { leaks, locate, query } from './queries.ts';
import { huge, million, records, tenfold } from './scale.ts';
import { interaction } from './window.ts';

const SECTIONS = {
  build,
  query,
  leading,
  outbreak,
  genes,
  assays,
  locate,
  leaks,
  tenfold,
  huge,
  records,
  kinds,
  histories,
  window: interaction,
};
/** These take long, and run only when they are named. */
const OPTIONAL_SECTIONS = { million };
const known = { ...SECTIONS, ...OPTIONAL_SECTIONS };
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);

try {
  if (!hasData || asked.some((name) => !(name in known))) {
    console.error(
      `The benchmark needs ../shared/data. Its sections are: ${Object.keys(SECTIONS).join(', ')}; and only when named: ${Object.keys(OPTIONAL_SECTIONS).join(', ')}.`,
    );
    process.exitCode = 2;
  } else {
    console.log(
      `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
    );
    for (const name of asked) {
      console.log(`\n# ${name}`);
      await known[name]();
    }
    if (missingPeers.size > 0)
      console.log(`\nNot on PATH, so not compared: ${[...missingPeers].join(', ')}.`);
    if (missedTargets.length > 0) console.log(`\nMissed:\n${missedTargets.join('\n')}`);
    process.exitCode = Number(missedTargets.length > 0);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
