const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const compact = (value: number): string => COMPACT.format(value).replace('B', 'G');
export const baseName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;
export const day = (date: string): string => date.replace(/T\d.*/, '');
export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length <= most ? text : `${letters.slice(0, most - 1).join('')}…`;
}
