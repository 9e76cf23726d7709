import type { Side } from '../../src-main/analysis/exploration/types.ts';
import type {
  MapCluster,
  MapRow,
  MapStretch,
  MapSummary,
  Reach,
  SourceLetter,
} from '../../src-main/analysis/genes/types.ts';
import type { PlacedFeature } from '../../src-main/common/features.ts';
import { printable } from '../../src-main/common/printable.ts';
import { counted, grouped, percent } from '../../src-main/common/words.ts';
import { shortened } from '../format.ts';
import { SIDES, type Line } from './layout.ts';
import type { Span } from './viewport.ts';

/** What the words for a row depend on. */
export interface Terms {
  reference: number;
  matchLength: number;
  unit: 'record' | 'sample';
  /** The letter that stands for any. */
  unknown: 'N' | 'X';
}

export const rowName = (row: number): string => `#${grouped(row + 1)}`;

/** −1 is the letter before the match, and +1 the one after it. */
export function placeName(place: number, matchLength: number): string {
  if (place < 0) return `−${grouped(-place)}`;
  return place < matchLength
    ? `letter ${grouped(place + 1)} of the match`
    : `+${grouped(place - matchLength + 1)}`;
}

function spanName({ from, to }: Span, { matchLength }: Terms): string {
  return `${placeName(from, matchLength)} to ${placeName(to - 1, matchLength)}`;
}

export function stretchTip(stretch: MapStretch, terms: Terms): string {
  const { kind, from, to, source, kin = 0 } = stretch;
  const reference = rowName(terms.reference);
  const meaning = {
    inPlace: `The same as ${reference}, in place`,
    moved: `Shared with ${reference}, but moved`,
    inverted: `Shared with ${reference}, but inverted`,
    kindred: `Shared with ${rowName(kin)}, and not found in the context of ${reference}`,
    unrelated: `Not in the context of ${reference}`,
    unread: `A run of ${terms.unknown}, which is no difference`,
    uncompared: `Not compared: ${reference} has ended here, or either has a run of ${terms.unknown}`,
  }[kind];
  const lines = [meaning, `${spanName(stretch, terms)} · ${counted(to - from, 'letter')}`];
  if (source) {
    const longer = Math.max(to - from, source.to - source.from);
    const identity = percent(Math.max(0, longer - source.edits), longer);
    lines.push(`${identity} identical · ${counted(source.edits, 'edit')}`);
    if (kind !== 'inPlace' || source.from !== from || source.to !== to)
      lines.push(`In ${reference} at ${spanName(source, terms)}`);
  }
  return lines.join('\n');
}

/** Past an insertion or a deletion, a letter's counterpart is not straight above it. */
export function changeTip(place: number, source: SourceLetter | undefined, terms: Terms): string {
  const { matchLength, reference } = terms;
  if (place >= 0 && place < matchLength)
    return `Differs from letter ${grouped(place + 1)} of the pattern`;
  return source
    ? `In place of the ${printable(source.letter)} at ${placeName(source.place, matchLength)} in ${rowName(reference)}`
    : `Inserted: ${rowName(reference)} lacks this letter`;
}

export function gapTip(place: number, { matchLength, reference }: Terms): string {
  return place > 0 && place < matchLength
    ? 'The match has letters here that the pattern lacks'
    : `Deleted: ${rowName(reference)} has further letters here`;
}

export function featureTip(feature: PlacedFeature, { featuresFrom }: MapRow, terms: Terms): string {
  const { name, kind, product, from, to } = feature;
  return [
    name === kind ? name : `${name} · ${kind}`,
    product === name ? '' : product,
    `${spanName(feature, terms)} · ${counted(to - from, 'letter')}`,
    featuresFrom === undefined ? '' : `From ${rowName(featuresFrom)}, which is annotated`,
  ]
    .filter(Boolean)
    .map((line) => printable(shortened(line, 200)))
    .join('\n');
}

export function reachFigure({ length, end }: Reach): string {
  if (end === 'parting') return grouped(length);
  if (end === 'whole') return 'all';
  return length > 0 ? `≥${grouped(length)}` : end === 'edge' ? 'edge' : '?';
}

export function reachTip(side: Side, row: MapRow, terms: Terms): string {
  const { length, end } = row.flanks[side].reach;
  const reference = rowName(terms.reference);
  const letters = counted(length, 'letter');
  if (end === 'whole') {
    const hasRuns = row.stretches.some(
      ({ kind, from }) => kind === 'unread' && from < 0 === (side === 'left'),
    );
    return `The ${side} flank goes with ${reference} all the way${hasRuns ? `, but for runs of ${terms.unknown}` : ''}`;
  }
  if (end === 'parting') return `The ${side} flank parts from ${reference} after ${letters}`;
  const reason = {
    edge: 'its record ends',
    referenceEdge: `the record of ${reference} ends`,
    unread: `one of the two has a run of ${terms.unknown}`,
  }[end];
  return `The ${side} flank goes with ${reference} for ${letters}; then ${reason}, so the rest is unknown`;
}

export function doubtNote({ doubt }: MapCluster, { unknown }: Terms): string | undefined {
  return doubt && { fragment: 'too short', unread: `apart by ${unknown}` }[doubt];
}

function clusterLines(cluster: MapCluster, terms: Terms): string[] {
  const { row, head, contexts, shorter, doubt } = cluster;
  const drawn =
    row === head
      ? ''
      : `, drawn as its longer context ${rowName(row)} since ${rowName(head)} is cut short`;
  return [
    contexts > 1 ? `Cluster of ${counted(contexts, 'context')}${drawn}` : '',
    shorter > 0 ? `${grouped(shorter)} cut short by an edge, and alike only that far` : '',
    doubt === 'fragment' ? 'Too short to place: it fits several surroundings' : '',
    doubt === 'unread'
      ? `Set apart from the reference only by ${terms.unknown} or other ambiguous letters`
      : '',
  ];
}

export function matchTip({ changes }: MapRow): string {
  return `Match: ${changes ? printable(shortened(changes, 160)) : 'exact'}`;
}

export function lineTip({ row, cluster }: Line, terms: Terms): string {
  const isReference = row.row === terms.reference;
  const sides = isReference ? [] : SIDES;
  const genes = row.features.filter(({ isGene }) => isGene).map(({ name }) => name);
  return [
    `${rowName(row.row)}${isReference ? ', the reference' : ''}: ${counted(row.count, 'occurrence')} in ${counted(row.samples, terms.unit)}`,
    ...(cluster ? clusterLines(cluster, terms) : []),
    matchTip(row),
    ...sides.map((side) => reachTip(side, row, terms)),
    genes.length > 0 ? `Genes: ${printable(shortened(genes.join(', '), 240))}` : '',
  ]
    .filter(Boolean)
    .join('\n');
}

/** With each value's number, unless every one has just one. */
export function valueNames({ values }: MapRow): string[] {
  const isCounted = values.length > 1 && values[0].records > 1;
  return values.map(
    ({ value, records }) =>
      printable(shortened(value, 80) || '(none)') + (isCounted ? ` (${grouped(records)})` : ''),
  );
}

function partingPlaces(nearest: MapSummary['nearest']): string {
  const after = (letters: number): string =>
    letters === 0 ? 'at the match' : `after ${counted(letters, 'letter')}`;
  if (nearest.left !== undefined && nearest.left === nearest.right)
    return `${after(nearest.left)} on both sides`;
  return SIDES.flatMap((side) =>
    nearest[side] === undefined ? [] : `${after(nearest[side])} on the ${side}`,
  ).join(' and ');
}

/** The number of surroundings, and what else there is to say of them. */
export function summaryOf(summary: MapSummary, terms: Terms): [headline: string, rest: string] {
  const { clusters, fragments, unread, parting, nearest, varying, samples } = summary;
  const reference = rowName(terms.reference);
  const where = partingPlaces(nearest);
  const surroundings = clusters - fragments - unread;
  const rest = [
    parting === 0 && surroundings > 1 ? `none parts from ${reference}` : '',
    parting === 1 ? `1 parts from ${reference} ${where}` : '',
    parting > 1 ? `${grouped(parting)} part from ${reference}, the nearest ${where}` : '',
    varying > 0 ? `${grouped(varying)} ${varying === 1 ? 'shows' : 'show'} only small changes` : '',
    fragments > 0 ? `${counted(fragments, 'more cluster')} too short to place` : '',
    unread > 0 ? `${counted(unread, 'more cluster')} set apart only by ${terms.unknown}` : '',
  ];
  return [
    `${counted(surroundings, 'surrounding')} in ${counted(samples, terms.unit)}`,
    rest
      .filter(Boolean)
      .map((part) => ` · ${part}`)
      .join(''),
  ];
}
