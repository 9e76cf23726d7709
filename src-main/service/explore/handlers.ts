import { writeFileSync } from 'node:fs';
import { Cancelled } from '../../common/errors.ts';
import { writeFileAtomic } from '../../storage/writeFileAtomic.ts';
import type { Argument } from '../api.ts';
import { exportFile, type Exported } from '../exportFile.ts';
import { fileName, lend, type ServiceParts } from '../serviceParts.ts';
import type { TaskAnswer, TaskArgument, Tasks } from './tasks.ts';

type Task = Exclude<keyof Tasks, 'exportResult' | 'exportAssays' | 'rerun'>;

/** Several of these run side by side; of any other task, a newer call cancels the older. */
const CONCURRENT: readonly Task[] = ['page', 'figures'];

/** The calls that a worker answers as they are. The compiler holds each schema to its task. */
export type TaskHandlers = {
  [Name in Task]: Argument<Name> extends TaskArgument<Name>
    ? (argument: Argument<Name>, client: string) => Promise<TaskAnswer<Name>>
    : never;
};

/** The calls that read a collection. */
export class ExploreHandlers {
  private readonly parts: ServiceParts;
  /** The state that each client searched last. */
  private readonly searched = new Map<string, { path: string; generation: string }>();

  constructor(parts: ServiceParts) {
    this.parts = parts;
  }

  runTask(task: Task, argument: Argument<Task>, client: string): Promise<unknown> {
    const { queries, chosen } = this.parts;
    const channel = `${client} ${task}`;
    if ('path' in argument) chosen(argument.path);
    if (task === 'search') this.cancelQueries(null, client);
    else if (!CONCURRENT.includes(task)) queries.cancel((other) => other === channel);
    const lent = lend(
      this.parts,
      'query' in argument ? argument.query.collection : argument.collection,
    );
    const { path, generation } = lent.shared;
    const searched = this.searched.get(client);
    if (task === 'search') this.searched.set(client, { path, generation });
    else if ('query' in argument && searched?.path === path && searched.generation !== generation) {
      // The page's row numbers belong to the earlier state.
      this.parts.host.emit({ type: 'changed' }, client);
      throw new Cancelled();
    }
    return queries.run(task, argument, lent, channel);
  }

  /** All that belongs to a result; a panel, completions and the like do not. */
  cancelQueries(_: unknown, client: string): void {
    this.parts.queries.cancel(
      (channel) =>
        channel.startsWith(`${client} `) &&
        !/ (panelRows|readPanel|readPasted|completions|assemblies|moments)$/.test(channel),
    );
  }

  exportResult(job: Argument<'exportResult'>, client: string): Promise<Exported> {
    return exportFile(this.parts, 'exportResult', job, job.content, client);
  }

  cancelExport(_: unknown, client: string): void {
    this.parts.exports.cancel((channel) => channel === client);
  }

  saveImage(
    { name, format, base64 }: Argument<'saveImage'>,
    client: string,
  ): Promise<string | null> {
    const write = (target: string): Promise<void> =>
      writeFileAtomic(target, (path) => writeFileSync(path, base64, 'base64'));
    return this.parts.host.save(fileName(name, format), write, client);
  }
}
