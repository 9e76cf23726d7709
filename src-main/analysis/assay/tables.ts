import { finish } from '../../collection/querying/tally.ts';
import {
  ASSAY_ROWS,
  type AssayRows,
  judgedOf,
  PERIODS,
  ROLES,
  VERDICTS,
} from '../../common/assays.ts';
import { changeNames } from '../../common/changes.ts';
import { UsageError } from '../../common/errors.ts';
import { findName } from '../../common/words.ts';
import type { Cell, Table } from '../../reports/table.ts';
import { ampliconsOf, compareAmplicons } from './amplicons.ts';
import { groupingOf } from './breakdown.ts';
import { spanOf } from './cohort.ts';
import { gatherVariants, oligoFigures } from './gather.ts';
import { isJudged, type Outcome } from './judging/outcome.ts';
import { countsOf } from './overview.ts';
import { sampleOutcome } from './sampleList.ts';
import type { Study } from './study.ts';
import type { Axis } from './types.ts';

interface Part {
  study: Study;
  assay: number;
  /** Of one group, or all. */
  samples: number[];
}

/** `group` stands between a row's specified columns and the further ones. */
interface Kind {
  columns: string[];
  further: string[];
  rows(part: Part): Iterable<Cell[]>;
}

const SHARE_DIGITS = 1e6;

/** From 0 to 1, and never rounded to either; empty where no sample can be judged. */
function share(part: number, whole: number): Cell {
  if (whole === 0) return '';
  if (part === 0 || part === whole) return part / whole;
  return (
    Math.min(SHARE_DIGITS - 1, Math.max(1, Math.round((SHARE_DIGITS * part) / whole))) /
    SHARE_DIGITS
  );
}

const outcomesOf = ({ study, assay }: Part): Outcome[] =>
  finish(study.outcomes(assay), study.checkpoint);

const KINDS: Record<AssayRows, Kind> = {
  summary: {
    columns: ['samples', ...VERDICTS],
    further: ['judged', 'matched_share'],
    rows({ study, assay, samples }) {
      const verdicts = finish(study.verdicts(assay), study.checkpoint);
      const counts = countsOf(samples.map((sample) => verdicts[sample]));
      const judged = judgedOf(counts);
      const matched = share(counts.exact + counts.mismatched, judged);
      return [[samples.length, ...VERDICTS.map((verdict) => counts[verdict]), judged, matched]];
    },
  },
  samples: {
    columns: [
      ...['sample', 'verdict', 'products', 'record', 'start', 'end', 'strand', 'length'],
      ...ROLES.map((role) => `${role}_changes`),
    ],
    further: ['reason', 'found'],
    *rows(part) {
      const outcomes = outcomesOf(part);
      for (const sample of part.samples) {
        const outcome = outcomes[sample];
        const { name, verdict, products, place, changes, faults } = sampleOutcome(
          part.study,
          outcome,
          sample,
        );
        const best = products > 0 && place;
        yield [
          ...[name, verdict, products],
          ...(best
            ? [best.name, best.start, best.end, best.strand, best.end - best.start + 1]
            : ['', '', '', '', '']),
          ...ROLES.map((role) => (best && changes[role]) || ''),
          reasonOf(outcome),
          verdict === 'failed'
            ? faults
                .filter(({ before, found, after }) => before + found + after !== '')
                .map(({ before, found, after }) => `${before}[${found}]${after}`)
                .join('; ')
            : '',
        ];
      }
    },
  },
  oligos: {
    columns: ['oligo', 'sequence', 'exact_share', 'suggested', 'suggested_share'],
    further: ['role', 'judged'],
    rows(part) {
      const outcomes = outcomesOf(part);
      const judged = part.samples.filter((sample) => isJudged(outcomes[sample]));
      return part.study.oligos[part.assay].map((oligo) => {
        const { exact, suggested, suggestedExact } = oligoFigures(oligo, outcomes, judged);
        const [before, after] = [exact, suggestedExact].map((count) => share(count, judged.length));
        return [oligo.name, oligo.sequence, before, suggested, after, oligo.role, judged.length];
      });
    },
  },
  variants: {
    columns: ['oligo', 'match', 'changes', 'samples', 'first_date', 'last_date'],
    further: ['role', 'uncertain', 'verdict'],
    rows(part) {
      const { study, assay } = part;
      return gatherVariants(study.oligos[assay], outcomesOf(part), part.samples).map(
        ({ variant, samples }) => {
          const { oligo, match, changes, uncertain, verdict } = variant;
          const { firstDate, lastDate } = spanOf(
            samples.map((sample) => study.cohort.dates[sample]),
          );
          return [
            oligo.name,
            match,
            changeNames(changes),
            samples.length,
            firstDate,
            lastDate,
            oligo.role,
            uncertain.length,
            verdict,
          ];
        },
      );
    },
  },
  products: {
    columns: ['sequence', 'length', 'count', 'samples'],
    further: [],
    rows(part) {
      const wanted = new Set(part.samples);
      return finish(ampliconsOf(part.study, outcomesOf(part)), part.study.checkpoint)
        .map((amplicon) => ({
          ...amplicon,
          copies: amplicon.copies.filter((one) => wanted.has(one)),
        }))
        .filter(({ copies }) => copies.length > 0)
        .sort(compareAmplicons)
        .map(({ sequence, copies }) => [
          sequence,
          sequence.length,
          copies.length,
          new Set(copies).size,
        ]);
    },
  },
};

function reasonOf({ sites, diagnosis, isDoubtful }: Outcome): string {
  if (isDoubtful) return 'the product may be chance';
  if (diagnosis)
    return diagnosis.faults.map(({ role, description }) => `${role}: ${description}`).join('; ');
  return ROLES.flatMap((role) =>
    sites[role]?.uncertain.length ? `${role}: uncertain at ${sites[role].uncertain.join(' ')}` : [],
  ).join('; ');
}

/** A field, or failing that a period of the dates. */
export function axisOf({ collection }: Study, groupBy: string): Axis {
  const { fields, date_field } = collection.info;
  const period = PERIODS.find((by) => by === groupBy.toLowerCase());
  if (!period || findName(fields, groupBy))
    return { by: 'field', field: collection.field(groupBy) };
  if (date_field === null)
    throw new UsageError(`${collection.path} has no dates to group by ${period}.`);
  return { by: period };
}

/** The rows of `ambit assay`. */
export function assayTable(study: Study, kind: AssayRows, groupBy?: string): Table {
  if (!ASSAY_ROWS.includes(kind))
    throw new UsageError(`The rows are one of: ${ASSAY_ROWS.join(', ')}.`);
  const { columns, further, rows: rowsOf } = KINDS[kind];
  const grouping = groupBy === undefined ? undefined : groupingOf(study, axisOf(study, groupBy));
  const members = (grouping?.values ?? ['']).map((): number[] => []);
  for (let sample = 0; sample < study.cohort.size; sample++)
    members[grouping?.ofSample[sample] ?? 0].push(sample);
  function* rows(): Generator<Cell[]> {
    for (const [assay, { name }] of study.assays.entries()) {
      for (const [group, samples] of members.entries()) {
        if (grouping && samples.length === 0) continue;
        for (const row of rowsOf({ study, assay, samples }))
          yield [
            name,
            ...(grouping ? row.toSpliced(columns.length, 0, grouping.values[group]) : row),
          ];
      }
    }
  }
  return {
    columns: ['assay', ...columns, ...(grouping ? ['group'] : []), ...further],
    rows: rows(),
  };
}
