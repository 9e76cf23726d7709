import { z } from 'zod';
import { KINDS } from '../engine/kinds/segmentIndex.ts';
import { JOIN_RULE_NAMES } from '../common/joins.ts';
import { LIMITS } from '../common/limits.ts';
import { TEXT_TYPES } from '../engine/letters.ts';
import { SORTS } from '../analysis/exploration/types.ts';
import { MAP_ORDERS } from '../analysis/genes/types.ts';
import { ASSAY_LIST, ASSAY_OPTIONS, ASSAY_SCHEMAS } from './assay/schemas.ts';

const index = z.int().min(0);
const name = z.string().trim().min(1).max(500);
const text = z.string().max(1_000_000);
const path = z.string().min(1).max(8192);
const flank = index.max(LIMITS.contextLetters);
const percent = z.number().min(0).max(100);

const options = z.object({
  left: index,
  right: index,
  strand: z.enum(['both', 'plus', 'minus']),
  mismatches: index,
  edits: index.optional(),
  identity: z.number().optional(),
  literal: z.boolean(),
  ignoreCase: z.boolean(),
  line: z.boolean().optional(),
  word: z.boolean().optional(),
  loose: z.boolean().optional(),
  where: z.array(text).max(200),
  noAmbiguous: z.boolean(),
  minCount: index,
  per: text.optional(),
  at: text.optional(),
});
const query = z.object({ collection: index, pattern: text, options });
const patterns = z.array(z.object({ pattern: text, name: text.optional() })).min(1);
const setQuestion = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('assays'), assays: ASSAY_LIST, options: ASSAY_OPTIONS }),
  z.object({ kind: z.literal('panel'), patterns, options }),
]);
const state = z.enum(['current', 'gone']).optional();
const arrangement = z.object({
  sort: z.enum(SORTS),
  reversed: z.boolean(),
  contains: text,
  branch: z
    .object({ side: z.enum(['left', 'right']), path: text, except: z.array(text) })
    .nullable(),
  state,
  author: z.object({ of: z.enum(['introduced', 'removed']), name: text }).optional(),
});
const occurrence = z
  .object({ record: index, start: index.min(1), end: index, strand: z.enum(['plus', 'minus']) })
  .refine(({ start, end }) => end >= start && end - start < 2 * LIMITS.patternLetters);
const reading = z.object({
  inputs: z.array(path).max(100_000),
  type: z.enum(TEXT_TYPES).optional(),
  encoding: name.optional(),
  versions: z.boolean().optional(),
  metadata: path.optional(),
  key: name.optional(),
  join: z.enum(JOIN_RULE_NAMES).optional(),
  dateField: name.optional(),
  skipFields: z.array(text).optional(),
  renameFields: z.record(text, name).optional(),
});
const nothing = z.object({});
const ofQuery = z.object({ query });
const ofRow = ofQuery.extend({ row: index });
/** Flanks are named against the pinned row, or else the top one. */
const ofChart = ofQuery.extend({ pinned: index.optional() });
const ofCollection = z.object({ collection: index });
const byId = z.object({ id: index });

/** The argument of every call that the window can make. Nothing else gets past the service's door. */
export const SCHEMAS = {
  start: nothing,
  snapshot: nothing,
  remember: z.object({ preferences: text }),
  createProject: z.object({ name }),
  renameProject: byId.extend({ name }),
  removeProject: byId,
  linkCollection: z.object({ path, project: index.optional() }),
  relocateCollection: byId.extend({ path }),
  renameCollection: byId.extend({ name }),
  countBy: byId.extend({ per: text }),
  removeCollection: byId,
  revealCollection: byId,
  saveQuery: z.object({ id: index.optional(), name, note: text, query }),
  deleteQuery: byId,
  saveSet: ofCollection.extend({ name, note: text, question: setQuestion }),
  editSet: byId.extend({ name, note: text, question: setQuestion.optional() }),
  deleteSet: byId,
  readSet: byId,
  runSet: byId,
  addRecent: ofQuery,
  openExample: z.object({ name: z.enum(['outbreak', 'history']) }),
  previewImport: reading.extend({ collection: index.optional() }),
  import: reading.extend({
    target: z.union([ofCollection, z.object({ name, project: index.optional() })]),
    git: z
      .object({
        repository: path,
        ref: z.union([name, z.array(name).max(1000)]).optional(),
        all: z.boolean().optional(),
        paths: z.array(path),
        follow: z.boolean().optional(),
        firstParent: z.boolean(),
        skipMissing: z.boolean().optional(),
      })
      .optional(),
    kind: z.enum(['auto', ...KINDS]).optional(),
    circular: z.boolean().optional(),
    skipDuplicates: z.boolean().optional(),
  }),
  cancelImport: nothing,
  cancelPreview: nothing,
  exportResult: ofCollection.extend({
    patterns,
    options,
    content: z.enum(['contexts', 'occurrences', 'absent', 'lineage']),
    format: z.enum(['csv', 'tsv', 'jsonl', 'fasta', 'bed', 'xlsx', 'html']),
    groupBy: text.optional(),
    fields: z.array(text).optional(),
  }),
  cancelExport: nothing,
  saveImage: z.object({ name, format: z.enum(['svg', 'png']), base64: z.base64() }),
  readPanel: ofCollection.extend({ path, options }),
  readPasted: ofCollection.extend({ text, options }),
  cancelQueries: nothing,
  search: ofQuery.extend({ arrangement }),
  totals: ofQuery,
  page: ofQuery.extend({ arrangement, page: index }),
  placeOf: ofRow.extend({ arrangement }),
  figures: ofQuery.extend({ rows: z.array(index).max(1000) }),
  coverage: ofQuery,
  context: ofRow,
  occurrences: ofRow.extend({ page: index }),
  lifespan: ofRow,
  absent: ofQuery.extend({ page: index }),
  flow: ofChart,
  logo: ofChart,
  timeline: ofChart,
  lifespans: ofQuery,
  lineage: ofQuery.extend({
    filter: z.object({ state, reworded: z.boolean(), row: index.optional() }),
    page: index,
  }),
  authors: ofQuery,
  heatMap: ofChart.extend({ field: text }),
  comparison: ofChart.extend({ field: text, groups: z.tuple([text, text]) }),
  diversity: ofQuery.extend({ length: flank }),
  map: ofChart.extend({
    percent,
    order: z.enum(MAP_ORDERS),
    stopped: z.boolean().optional(),
    field: text.optional(),
    page: index,
    opened: z.array(z.object({ head: index, page: index })).max(1000),
  }),
  closeUp: ofQuery.extend({
    reference: index,
    rows: z.array(index).max(2000),
    from: z.int(),
    bin: index.min(1),
    bins: index.max(20_000),
  }),
  holders: ofRow.extend({
    cluster: z.object({ percent, clustered: index }).optional(),
    page: index,
  }),
  surroundings: ofCollection.extend({ occurrence, flank }),
  assemblies: ofCollection,
  moments: ofCollection,
  completions: ofCollection.extend({ field: text, typed: text }),
  panelRows: ofCollection.extend({ patterns: z.array(text).max(1000), options }),
  ...ASSAY_SCHEMAS,
};
