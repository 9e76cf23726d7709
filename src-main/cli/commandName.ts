import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { UsageError } from '../common/errors.ts';

/** What other tools call Ambit's commands. */
const SYNONYMS: Record<string, string[]> = {
  index: ['build', 'create', 'import', 'add', 'append'],
  query: ['search', 'find', 'grep', 'count'],
  info: ['stats', 'stat'],
  verify: ['check'],
  join: ['merge'],
};

/** The words with `open` put first where no command is given; throws where the first is mistyped. */
export function withCommand(words: string[], program: Command): string[] {
  const names = [...program.commands.map((command) => command.name()), 'help'];
  const [first] = words;
  if (first === undefined || first === '--') return ['open', ...words];
  if (first === 'help' && words.length > 1) return withCommand([words[1], '--help'], program);
  if (first.startsWith('-') || names.includes(first)) return words;
  const isPath = /[./\\]/.test(first);
  const asksOnly = words.slice(1).every((word) => ['-h', '--help'].includes(word));
  if (asksOnly && (isPath || existsSync(first))) return ['open', ...words];
  const hint = isPath
    ? `Put the command first, as in "ambit query ${first} PATTERN".`
    : `The nearest is "${nearest(first.toLowerCase(), names)}".`;
  throw new UsageError(`"${first}" is not a command. ${hint} See "ambit --help".`);
}

function nearest(typed: string, names: string[]): string {
  const spellings = names.flatMap((name) =>
    [name, ...(SYNONYMS[name] ?? [])].map((spelling) => ({
      name,
      distance: spelling.startsWith(typed) && spelling === name ? 0 : editDistance(typed, spelling),
    })),
  );
  return spellings.reduce((best, next) => (next.distance < best.distance ? next : best)).name;
}

/** Two swapped letters count as one slip. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= one.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= other.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]);
      const isSwap = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      row[j] = Math.min(
        replaced,
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[one.length][other.length];
}
