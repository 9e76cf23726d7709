import { describeFeatures } from '../common/features.ts';
import { counted } from '../common/words.ts';
import {
  annotateCollection,
  type AnnotateOptions,
} from '../collection/importing/annotateCollection.ts';
import { readInfo } from '../collection/querying/info.ts';
import { interruptible } from './indexCommand.ts';
import { say, sayNotices } from './messages.ts';
import { buildProgress } from './progress.ts';

export async function annotate(path: string, options: AnnotateOptions): Promise<void> {
  const summary = await interruptible((signal) =>
    annotateCollection(path, options, { signal, onProgress: buildProgress() }),
  );
  sayNotices(summary.notices);
  say(describeFeatures(summary));
  say(`${path} has ${counted(readInfo(path).features, 'feature')}.`);
}
