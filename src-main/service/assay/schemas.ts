import { z } from 'zod';
import { ASSAY_ROWS, PERIODS, ROLES, VERDICTS } from '../../common/assays.ts';

const index = z.int().min(0);
const text = z.string().max(1_000_000);
const oligos = z.array(z.object({ name: text, sequence: text }));

export const ASSAY_LIST = z
  .array(z.object({ name: text, forward: oligos.min(1), reverse: oligos.min(1), probe: oligos }))
  .min(1);
export const ASSAY_OPTIONS = z.object({
  edits: index,
  maxLength: index.min(1),
  where: z.array(text).max(200),
  per: text.optional(),
});
const ofCollection = z.object({ collection: index });
export const ASSAY_QUESTION = ofCollection.extend({ assays: ASSAY_LIST, options: ASSAY_OPTIONS });

const axis = z.union([
  z.object({ by: z.enum(PERIODS) }),
  z.object({ by: z.literal('field'), field: text }),
]);
const filter = z.object({
  assay: index,
  verdicts: z.array(z.enum(VERDICTS)).optional(),
  group: z.object({ axis, value: text }).optional(),
  recent: z.boolean().optional(),
  variant: index.optional(),
  site: z.object({ role: z.enum(ROLES), is: z.enum(['exact', 'missing']) }).optional(),
  product: index.optional(),
  fault: index.optional(),
});

export const ASSAY_SCHEMAS = {
  readAssays: ofCollection.extend({ path: z.string().min(1).max(8192) }),
  readPastedAssays: ofCollection.extend({ text }),
  pairPanel: ofCollection.extend({
    patterns: z.array(z.object({ pattern: text, name: text.optional() })),
  }),
  judgeAssays: ASSAY_QUESTION.extend({ from: index }),
  assayOverview: ASSAY_QUESTION,
  assayBreakdown: ASSAY_QUESTION.extend({ axis }),
  assayEvidence: ASSAY_QUESTION.extend({ assay: index }),
  assaySamples: ASSAY_QUESTION.extend({ filter, page: index }),
  cancelAssays: z.object({}),
  exportAssays: ASSAY_QUESTION.extend({
    format: z.enum(['html', 'xlsx', 'csv', 'tsv', 'jsonl']),
    rows: z.enum(ASSAY_ROWS),
    groupBy: text.optional(),
    /** Those of reading the assays, for the report. */
    notices: z.array(text).optional(),
  }),
};
