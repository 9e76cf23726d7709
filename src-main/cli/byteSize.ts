import { InvalidArgumentError } from 'commander';

/** Reads 500M, 1.5GB or 4GiB. Only units with an i are powers of 1,024. */
export function byteSize(text: string): number {
  const [, amount, unit = '', binary] =
    /^(\d+\.?\d*|\.\d+) ?(?:([kmgt])(i)?)?b?$/i.exec(text) ?? [];
  if (!amount) throw new InvalidArgumentError('Give a size such as 800M or 4G.');
  const power = unit === '' ? 0 : 'kmgt'.indexOf(unit.toLowerCase()) + 1;
  return Math.floor(Number(amount) * (binary ? 1024 : 1000) ** power);
}
