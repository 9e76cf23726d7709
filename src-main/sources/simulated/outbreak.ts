import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Example } from './example.ts';
import { FORWARD, PROBE, REVERSE, simulateOutbreak } from './outbreakGenomes.ts';

export const OUTBREAK: Example = {
  title: 'Simulated outbreak',
  description:
    '600 simulated genomes of an invented virus, sampled in four regions over two years. See where and since when a PCR assay misses them, and what mends it.',
  async write(folder) {
    const inputs = [join(folder, 'simulated-outbreak.fasta')];
    const metadata = join(folder, 'simulated-outbreak.csv');
    const { fasta, table } = simulateOutbreak();
    await mkdir(folder, { recursive: true });
    await Promise.all([writeFile(inputs[0], fasta), writeFile(metadata, table)]);
    return { inputs, metadata };
  },
  assay: {
    note: 'Lineage C changes the forward primer’s 3′ end, which the suggested primer mends. B has a harmless mismatch in the reverse primer, and D has lost the probe’s site.',
    assay: {
      name: 'Screening PCR',
      forward: [{ name: 'Screen-F', sequence: FORWARD.letters }],
      reverse: [{ name: 'Screen-R', sequence: REVERSE.letters }],
      probe: [{ name: 'Screen-P', sequence: PROBE.letters }],
    },
  },
  queries: [
    {
      name: 'Forward primer, up to 2 mismatches',
      note: 'Lineage C changes the last letter but one, and C.1 another. Group by lineage or region to see where they rise.',
      pattern: FORWARD.letters,
      left: 20,
      right: 20,
      mismatches: 2,
    },
    {
      name: 'Forward primer, exact',
      note: 'Exact matches fade during 2024, as lineage C takes over. Timeline shows the genomes that lack one.',
      pattern: FORWARD.letters,
      left: 40,
      right: 40,
    },
    {
      name: 'Probe',
      note: 'Each lineage has its own flanks, but for D, which lacks the site. Runs of N are sequencing dropouts.',
      pattern: PROBE.letters,
      left: 20,
      right: 20,
    },
  ],
};
