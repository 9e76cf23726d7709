import { grouped } from '../common/words.ts';
import { InvalidArgumentError } from 'commander';

const FACTORS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

export function wholeNumber(
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const [, digits, suffix = ''] = /^(\d+)([kmg]?)$/i.exec(text) ?? [];
    const value = Number(digits) * FACTORS[suffix.toLowerCase()];
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER
        ? `of at least ${least}`
        : `from ${least} to the limit of ${grouped(most)}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function renaming(
  value: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [, old, name] = /^(.+)=\s*([^=]*[^=\s])\s*$/.exec(value) ?? [];
  if (!old) throw new InvalidArgumentError('Write OLD=NEW.');
  return { ...earlier, [old.trim()]: name };
}

export function percentage(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
    if (value >= least && value <= 100) return value;
    throw new InvalidArgumentError(`Give a percentage from ${least} to 100, such as 95.`);
  };
}
