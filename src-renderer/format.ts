const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const compact = (value: number): string => COMPACT.format(value).replace('B', 'G');
export const baseName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;
export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length <= most ? text : `${letters.slice(0, most - 1).join('')}…`;
}

/** What Ambit derives says least, so it comes last. */
export function tellingFirst(fields: string[]): string[] {
  const rank = (field: string): number =>
    ['sample', 'file', 'header'].indexOf(field) + 1 || Number(/^part\d+$/.test(field)) / 2;
  return fields.toSorted((one, other) => rank(one) - rank(other));
}

export const unitOf = ({ per }: { per?: string }): 'record' | 'sample' =>
  per === undefined ? 'record' : 'sample';
