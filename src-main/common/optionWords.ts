import { describeNearness, nearnessOf, type NearnessOptions } from './nearness.ts';

interface Options extends NearnessOptions {
  left: number;
  right: number;
  strand: string;
  ignoreCase: boolean;
  line?: boolean;
  word?: boolean;
  loose?: boolean;
  at?: string;
  where: string[];
}

/** What a query asked, beside its pattern. */
export function describeOptions(options: Options): string {
  const { left, right, strand, at, where } = options;
  const switches = {
    'within the line': options.line,
    'whole words': options.word,
    loose: options.loose,
    'any case': options.ignoreCase,
    [`${strand} strand`]: strand !== 'both',
    [`as of ${at}`]: at !== undefined,
  };
  return [
    `Left ${left}`,
    `right ${right}`,
    describeNearness(nearnessOf(options)),
    ...Object.keys(switches).filter((name) => switches[name]),
    ...where,
  ].join(' · ');
}
