import { UsageError } from '../../common/errors.ts';
import type { Cell } from '../../reports/table.ts';
import { Clusters, requireClusterPercent } from './clusters.ts';
import { contextFeatures, flankGenes } from './features.ts';
import type { Request } from './request.ts';
import { finish } from './tally.ts';
import type { Context, ContextResult } from './types.ts';

const SHORT_HEAD_NOTICE =
  "A record's edge cuts the head of some cluster short. Contexts are compared with it only as far as it reaches, so that cluster may hold several surroundings. The window's Map tells them apart.";
const NO_FEATURES_NOTICE = 'This collection has no features. `ambit annotate` adds them.';
const UNANNOTATED_NOTICE =
  'Some contexts occur in no annotated record, so their empty features do not mean that no gene is there.';

export interface GeneOptions {
  /** How alike, in percent, a context must be to a cluster's head. */
  cluster?: number;
  /** Adds the genes that overlap each flank. */
  features?: boolean;
}

export interface GeneColumns {
  columns: string[];
  /** What this gives is called for each of a pattern's lines in turn. */
  cellsOf: (result: ContextResult) => (row: number, context: Context) => Cell[];
}

/** The columns of `--cluster` and `--features`. */
export function geneColumns(
  { collection, options, notices, control }: Request,
  { cluster, features = false }: GeneOptions,
): GeneColumns {
  if (cluster !== undefined) requireClusterPercent(cluster);
  if (features && collection.info.type === 'text')
    throw new UsageError('Features are for sequences, and this collection is text.');
  const checkpoint = control?.checkpoint;

  function genes(result: ContextResult, row: number, context: Context): string[] {
    const found = finish(contextFeatures(collection, result, row), checkpoint);
    if (!found) notices.add(collection.info.features > 0 ? UNANNOTATED_NOTICE : NO_FEATURES_NOTICE);
    const { left, right } = flankGenes(found?.features ?? [], context);
    return [left.join(';'), right.join(';')];
  }

  return {
    columns: [
      ...(cluster === undefined ? [] : ['cluster']),
      ...(features ? ['left_features', 'right_features'] : []),
    ],
    cellsOf: (result) => {
      const clusters = cluster === undefined ? null : new Clusters(cluster, options, checkpoint);
      return (row, context) => {
        const cells: Cell[] = clusters ? [clusters.add(context) + 1] : [];
        if (clusters?.hasShortHead) notices.add(SHORT_HEAD_NOTICE);
        return features ? [...cells, ...genes(result, row, context)] : cells;
      };
    },
  };
}
