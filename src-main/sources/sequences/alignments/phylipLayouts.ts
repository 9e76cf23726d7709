// PHYLIP does not say how its names end or how its lines are ordered, so the counts must tell.

import { counted } from '../../../common/words.ts';
import { quoted } from '../../files/notices.ts';

export interface Line {
  text: string;
  number: number;
}

/** A sequence's name, and the stretches of lines that hold its letters. */
export interface Taxon {
  name: string;
  parts: Line[];
  width: number;
}

export interface Misfit {
  cause: string;
  line: number;
  /** How many sequences fitted, to tell which reading was meant. */
  fitted: number;
}

type Naming = (text: string) => [name: string, letters: string];
type Order = (lines: Line[], naming: Naming, count: number, width: number) => Taxon[];

const NAME_WIDTH = 10;

const relaxed: Naming = (text) => {
  const [taken, name] = /^\s*(\S*)/.exec(text) ?? ['', ''];
  return [name, text.slice(taken.length)];
};

const strict: Naming = (text) => [text.slice(0, NAME_WIDTH).trim(), text.slice(NAME_WIDTH)];

/** A long name with spaces in it, which ends at a tab or two spaces. */
const spaced: Naming = (text) => {
  const [taken, name] = /^\s*(\S+(?: \S+)*)/.exec(text) ?? ['', ''];
  return [name, text.slice(taken.length)];
};

const sitesIn = (text: string): number => text.replace(/[\s\d]+/g, '').length;

function extend(taxon: Taxon, line: Line): void {
  taxon.parts.push(line);
  taxon.width += sitesIn(line.text);
}

function begin({ text, number }: Line, naming: Naming): Taxon {
  const [name, letters] = naming(text);
  const taxon = { name, parts: [], width: 0 };
  extend(taxon, { text: letters, number });
  // Digits before a letter are the rest of a name, which this reading would lose.
  if (/\d\s*[^\d\s]/.test(letters)) taxon.width = NaN;
  return taxon;
}

const sequential: Order = (lines, naming, _, width) => {
  const taxa: Taxon[] = [];
  for (const line of lines) {
    const last = taxa.at(-1);
    if (last && last.width < width) extend(last, line);
    else taxa.push(begin(line, naming));
  }
  return taxa;
};

const interleaved: Order = (lines, naming, count) => {
  const taxa = lines.slice(0, count).map((line) => begin(line, naming));
  const later = lines.slice(count);
  const named = later.every(({ text }, at) => naming(text)[0] === taxa[at % count].name);
  later.forEach(({ text, number }, at) =>
    extend(taxa[at % count], { text: named ? naming(text)[1] : text, number }),
  );
  return taxa;
};

function misfitOf(taxa: Taxon[], count: number, width: number, line: number): Misfit | undefined {
  const fitted = taxa.filter((taxon) => taxon.width === width).length;
  const odd = taxa.find((taxon) => taxon.width !== width);
  if (odd) {
    const found = Number.isNaN(odd.width) ? 'digits among its letters' : counted(odd.width, 'site');
    const cause = `record ${quoted(odd.name)} has ${found}, but the PHYLIP header says ${counted(width, 'site')}`;
    return { cause, fitted, line: odd.parts[odd.parts.length - 1].number };
  }
  if (taxa.length === count) return undefined;
  const cause = `the alignment has ${counted(taxa.length, 'sequence')}, but the PHYLIP header says ${count}`;
  return { cause, fitted, line };
}

/** For each order of lines that fits the counts, its sequences; or why the likeliest does not. */
export function readingsOf(
  lines: Line[],
  count: number,
  width: number,
  lastLine: number,
): Taxon[][] | Misfit {
  const readings: Taxon[][] = [];
  const misfits: Misfit[] = [];
  for (const order of lines.length > count ? [interleaved, sequential] : [interleaved]) {
    for (const naming of [relaxed, strict, spaced]) {
      const taxa = order(lines, naming, count, width);
      const misfit = misfitOf(taxa, count, width, lastLine);
      if (misfit) misfits.push(misfit);
      else {
        readings.push(taxa);
        break;
      }
    }
  }
  if (readings.length === 0) return misfits.sort((a, b) => b.fitted - a.fitted)[0];
  const tidy = readings.length > 1 ? readings.filter(isTidy) : readings;
  return tidy.length > 0 ? tidy : readings;
}

/** Names of ten letters can pass for sites, but only the true reading wraps every sequence alike. */
function isTidy(taxa: Taxon[]): boolean {
  const wrapping = ({ parts }: Taxon): string => parts.map(({ text }) => sitesIn(text)).join();
  const onlySites = ({ text }: Line): boolean => /^[A-Za-z\d\s*?.~-]*$/.test(text);
  return (
    new Set(taxa.map(wrapping)).size === 1 && taxa.every(({ parts }) => parts.every(onlySites))
  );
}
