import { abridged } from '../../common/words.ts';

const EXAMPLES_SHOWN = 3;

/** A value from a file, short and free of control characters, for use in a message. */
export function quoted(value: string): string {
  return `"${abridged(value).replace(/\p{Cc}/gu, '\ufffd')}"`;
}

/** Words a notice for a count, without the full stop. */
export type Wording = (count: number) => string;

/** Counts events of each kind, so that a million of them make one sentence. */
export class Notices {
  private readonly tallies = new Map<Wording, { count: number; examples: Set<string> }>();

  add(wording: Wording, example?: string, count = 1): void {
    let tally = this.tallies.get(wording);
    if (!tally) this.tallies.set(wording, (tally = { count: 0, examples: new Set() }));
    tally.count += count;
    if (example !== undefined && tally.examples.size <= EXAMPLES_SHOWN) tally.examples.add(example);
  }

  addAll(other: Notices): void {
    for (const [wording, { count, examples }] of other.tallies) {
      this.add(wording, undefined, count);
      for (const example of examples) this.add(wording, example, 0);
    }
  }

  sentences(): string[] {
    return [...this.tallies].map(([wording, { count, examples }]) => {
      const shown = [...examples].slice(0, EXAMPLES_SHOWN);
      if (examples.size > EXAMPLES_SHOWN) shown.push('and more');
      return `${wording(count)}${shown.length > 0 ? ` (${shown.join('; ')})` : ''}.`;
    });
  }
}
