import type { Site } from '../sites.ts';
import type { Anchored } from '../stretchReader.ts';
import type { Template } from './template.ts';

/** Most records are settled by this many letters around the region. */
const FIRST_REACH = 80;

/** Letters of a record's strand that may be those at `source` in a template, and the stretch to judge that by. */
export interface Trace extends Anchored {
  template: Template;
  source: number;
  /** Where the letters are one. */
  site?: Site;
}

/** Its stretch goes `reach` letters beyond its own and those where the region would be. */
export function traceOf(sign: Omit<Trace, 'from' | 'to'>, reach = FIRST_REACH): Trace {
  const { record, minus, template, at, source, letters, site } = sign;
  const from = Math.min(template.region.from, source) + at - source - reach;
  const to = Math.max(template.region.to, source + letters.length) + at - source + reach;
  return { record, minus, template, at, source, letters, site, from, to };
}
