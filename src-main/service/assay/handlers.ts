import { Cancelled } from '../../common/errors.ts';
import type { Argument } from '../api.ts';
import { exportFile, type Exported } from '../exportFile.ts';
import { lend, type ServiceParts } from '../serviceParts.ts';
import { ASSAY_SCHEMAS } from './schemas.ts';

type Task = Exclude<keyof typeof ASSAY_SCHEMAS, keyof AssayHandlers>;

/** The calls about assays. Their channels are their own, so that no search cancels them. */
export class AssayHandlers {
  private readonly parts: ServiceParts;
  /** The state that each client's assays were judged in. */
  private readonly judged = new Map<string, { path: string; generation: string }>();

  constructor(parts: ServiceParts) {
    this.parts = parts;
  }

  static runs(method: string): method is Task {
    return Object.hasOwn(ASSAY_SCHEMAS, method);
  }

  runTask(task: Task, argument: Argument<Task>, client: string): Promise<unknown> {
    const { queries, chosen, host } = this.parts;
    if ('path' in argument) chosen(argument.path);
    const lent = lend(this.parts, argument.collection);
    const { path, generation } = lent.shared;
    const judged = this.judged.get(client);
    if (task === 'judgeAssays') this.judged.set(client, { path, generation });
    else if ('assays' in argument && judged?.path === path && judged.generation !== generation) {
      // The page's numbers for variants and products belong to the earlier state.
      host.emit({ type: 'changed' }, client);
      throw new Cancelled();
    }
    const subject = 'assays' in argument ? 'assays' : 'oligos';
    return queries.run(task, argument, lent, `${subject}:${client}`);
  }

  cancelAssays(_: unknown, client: string): void {
    this.parts.queries.cancel((channel) => channel === `assays:${client}`);
  }

  exportAssays(job: Argument<'exportAssays'>, client: string): Promise<Exported> {
    const subject = job.assays.length === 1 ? job.assays[0].name : 'assays';
    const content = ['html', 'xlsx'].includes(job.format) ? 'report' : job.rows;
    return exportFile(this.parts, 'exportAssays', job, `${subject} ${content}`, client);
  }
}
