import { expandParse, reverseParse, type Parse } from '../construction/parse.ts';
import { nest, type Parts } from '../section.ts';
import { buildPackedSide } from './packed/buildPacked.ts';
import { buildRunsSide } from './runs/buildRuns.ts';
import type { BuiltSide, Direction, Kind } from './segmentIndex.ts';
import { TEXT_KINDS } from './textKinds.ts';

export interface SideJob {
  kind: Kind;
  direction: Direction;
  /** Used up by the build. */
  parse: Parse;
}

export function buildSide({ kind, direction, parse }: SideJob): BuiltSide {
  if (direction === 'reverse') reverseParse(parse);
  if (kind === 'runs') return { parts: buildRunsSide(parse, direction), scratch: {} };
  if (kind === 'packed') return { parts: buildPackedSide(parse, direction), scratch: {} };
  return TEXT_KINDS[kind].builder.buildSide(expandParse(parse), parse.alphabetSize, direction);
}

export function linkSides(kind: Kind, forward: BuiltSide, reverse: BuiltSide): Parts {
  if (kind === 'runs' || kind === 'packed')
    return nest({ forward: forward.parts, reverse: reverse.parts });
  return TEXT_KINDS[kind].builder.link(forward, reverse);
}
