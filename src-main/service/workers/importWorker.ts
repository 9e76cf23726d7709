import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { describeError } from '../../common/errors.ts';
import { EXAMPLES } from '../../sources/simulated/examples.ts';
import { annotateCollection } from '../../collection/importing/annotateCollection.ts';
import { attachMetadata } from '../../collection/importing/attachMetadata.ts';
import { buildCollection } from '../../collection/importing/buildCollection.ts';
import { previewAnnotation } from '../../collection/importing/previewAnnotation.ts';
import { previewImport } from '../../collection/importing/previewImport.ts';
import type { BuildControl } from '../../collection/importing/types.ts';
import type { ImportJob, ImportMessage, ImportOutcome } from '../workspace/imports.ts';

const PROGRESS_INTERVAL_MS = 80;
const post = (message: ImportMessage): void => parentPort?.postMessage(message);
const controller = new AbortController();
let shown = { stage: '', at: 0 };

const control: BuildControl = {
  signal: controller.signal,
  onProgress(progress) {
    if (progress.stage === shown.stage && Date.now() - shown.at < PROGRESS_INTERVAL_MS) return;
    shown = { stage: progress.stage, at: Date.now() };
    post({ progress });
  },
};

async function perform({ example, ...options }: ImportJob): Promise<ImportOutcome> {
  if (example) {
    const folder = await mkdtemp(join(tmpdir(), 'ambit-example-'));
    try {
      return await perform({ ...options, ...(await EXAMPLES[example].write(folder)) });
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
  const { append, git, inputs = [], output, metadata, encoding } = options;
  if (append && !git && inputs.length === 0 && metadata !== undefined)
    return { summary: null, features: null, ...(await attachMetadata(output, options)) };
  if (
    append &&
    !git &&
    (await previewAnnotation(output, { inputs, encoding }, 'all', controller.signal))
  ) {
    // The table comes first, since it may name the samples that the files are named after.
    const table = metadata === undefined ? undefined : await attachMetadata(output, options);
    const { notices, ...features } = await annotateCollection(
      output,
      { inputs, encoding },
      control,
    );
    return {
      summary: null,
      features,
      join: table?.join ?? null,
      notices: [...(table?.notices ?? []), ...notices],
    };
  }
  const summary = await buildCollection(options, control);
  return { summary, features: summary.features, join: summary.join, notices: summary.notices };
}

parentPort?.once('message', () => controller.abort());
const job = workerData as ImportJob;
(job.preview ? previewImport(job, controller.signal) : perform(job)).then(
  (outcome) => post({ outcome }),
  (error: unknown) => post({ error: describeError(error) }),
);
