import { Worker } from 'node:worker_threads';
import { AmbitError, reviveError, type ErrorData } from '../../common/errors.ts';
import type {
  BuildOptions,
  BuildProgress,
  BuildSummary,
} from '../../collection/importing/types.ts';
import type { ImportPreview } from '../../collection/importing/previewImport.ts';
import type { FeatureSummary } from '../../common/features.ts';
import type { JoinSummary } from '../../common/joins.ts';
import { WORKER_OPTIONS, workerUrl } from '../../common/workers.ts';
import type { ExampleName } from './types.ts';

export type ImportJob = BuildOptions & { example?: ExampleName; preview?: boolean };

export interface ImportOutcome {
  /** Null where only a table or features were added. */
  summary: BuildSummary | null;
  features: FeatureSummary | null;
  join: JoinSummary | null;
  notices: string[];
}

export type ImportMessage =
  { progress: BuildProgress } | { outcome: unknown } | { error: ErrorData };

type OnProgress = (progress: BuildProgress) => void;

/** Runs each import on a thread of its own. Cancelling asks it to stop, so that it clears up. */
export class Imports {
  private readonly running = new Map<Worker, { client: string; ended: Promise<unknown> }>();

  run(job: ImportJob, client: string, onProgress: OnProgress): Promise<ImportOutcome> {
    this.cancelPreview(client);
    return this.start(job, client, onProgress);
  }

  /** A client's newer preview cancels its older. */
  preview(job: ImportJob, client: string): Promise<ImportPreview> {
    this.cancelPreview(client);
    return this.start({ ...job, preview: true }, `${client} preview`, () => undefined);
  }

  cancelPreview(client: string): void {
    void this.cancel(`${client} preview`);
  }

  /** Those of one client, or all. */
  async cancel(client?: string): Promise<void> {
    const chosen = [...this.running].filter(
      ([, job]) => client === undefined || job.client === client,
    );
    for (const [worker] of chosen) worker.postMessage('cancel');
    await Promise.all(chosen.map(([, { ended }]) => ended));
  }

  private start<Outcome>(job: ImportJob, client: string, onProgress: OnProgress): Promise<Outcome> {
    const worker = new Worker(workerUrl('../workers/importWorker', import.meta.url), {
      ...WORKER_OPTIONS,
      workerData: job,
    });
    const outcome = new Promise<Outcome>((resolve, reject) => {
      worker.on('message', (message: ImportMessage) => {
        if ('progress' in message) onProgress(message.progress);
        else if ('outcome' in message) resolve(message.outcome as Outcome);
        else reject(reviveError(message.error));
      });
      const fail = (cause: string): void =>
        reject(new AmbitError(`The import stopped unexpectedly (${cause}). Nothing was changed.`));
      worker.on('error', (error: Error) => fail(error.message));
      worker.on('exit', () => fail('its thread ended'));
    }).finally(async () => {
      await worker.terminate();
      this.running.delete(worker);
    });
    this.running.set(worker, { client, ended: outcome.catch(() => undefined) });
    return outcome;
  }
}
