import { fileName, lend, type ServiceParts } from './serviceParts.ts';

export interface Exported {
  /** What to tell the user; null where they chose no place. */
  saved: string | null;
  notices: string[];
}

/** Asks where to save, under the collection's name and `subject`, and has the export thread write there. */
export async function exportFile(
  parts: ServiceParts,
  task: 'exportResult' | 'exportAssays',
  job: { collection: number; format: string },
  subject: string,
  client: string,
): Promise<Exported> {
  const title = parts.workspace.store.collection(job.collection).name;
  let notices: string[] = [];
  const write = async (path: string): Promise<void> => {
    notices = await parts.exports.run(
      task,
      { ...job, title, path },
      lend(parts, job.collection),
      client,
    );
  };
  const saved = await parts.host.save(fileName(`${title} ${subject}`, job.format), write, client);
  return { saved, notices };
}
