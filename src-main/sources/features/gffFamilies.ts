// What GFF's ids and parents say: which lines are one feature, and which features one gene.

import type { Entry } from './entries.ts';
import type { Relative } from './genes.ts';
import { roleOf } from './kinds.ts';

/** Gene, transcript and exon take three; more than this is a loop. */
const DEEPEST_FAMILY = 8;
/** Lines with one id that lie further apart, with no parent to span them, are copies of one gene. */
const LONGEST_GAP = 10_000;

/** `circle` is the length of a circular sequence. */
export function relativesOf(entries: readonly Entry[], circle: number | undefined): Relative[] {
  const byId = new Map<string, Entry>();
  const parents = new Set<string>();
  for (const entry of entries) {
    if (entry.id) byId.set(entry.id, entry);
    if (entry.parent) parents.add(entry.parent);
  }
  const relatives: Relative[] = [];
  const lines = new Map<string, Relative[]>();
  for (const entry of entries) {
    const root = rootOf(entry, byId, parents);
    const lacksRoot = root !== undefined && !byId.has(root);
    const relative = { ...entry, root };
    // Where no line stands for the gene, its pieces together do.
    if (lacksRoot && roleOf(entry.kind) !== 'other') relative.id = root;
    if (relative.id === undefined) relatives.push(relative);
    else {
      const key = [relative.id, entry.kind, entry.strand, entry.locusTag].join('\t');
      if (!lines.get(key)?.push(relative)) lines.set(key, [relative]);
    }
  }
  for (const parts of lines.values()) {
    const { root, kind } = parts[0];
    const isOrphan = root !== undefined && !byId.has(root);
    const gap = roleOf(kind) === 'gene' ? 0 : isOrphan ? Infinity : LONGEST_GAP;
    for (const whole of joined(parts, gap, circle)) relatives.push(whole);
  }
  return relatives;
}

/** An operon or a mobile element may be the parent of many genes, and is none of them. */
function rootOf(entry: Entry, byId: Map<string, Entry>, parents: Set<string>): string | undefined {
  let top = entry;
  for (let depth = 0; top.parent && depth < DEEPEST_FAMILY; depth++) {
    const parent = byId.get(top.parent);
    if (!parent && roleOf(top.kind) !== 'gene') return top.parent;
    if (!parent || roleOf(parent.kind) === 'other') break;
    top = parent;
  }
  return top.id && parents.has(top.id) ? top.id : undefined;
}

function joined(parts: Relative[], longestGap: number, circle: number | undefined): Relative[] {
  if (parts.length === 1) return parts;
  parts.sort((a, b) => a.start - b.start);
  if (circle !== undefined && parts[0].start === 0 && parts[parts.length - 1].end === circle) {
    const gaps = parts.map(({ start }, i) => start - (parts[i - 1]?.end ?? 0));
    const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
    if (widest > 0) return [{ ...parts[widest], end: circle + parts[widest - 1].end }];
  }
  const wholes: Relative[] = [];
  for (const part of parts) {
    const last = wholes.at(-1);
    if (last && part.start - last.end <= longestGap) last.end = Math.max(last.end, part.end);
    else wholes.push(part);
  }
  return wholes;
}
