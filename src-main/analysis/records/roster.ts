/** The samples of one name in two runs, by their numbers. Names need not be unique. */
export interface Namesakes {
  name: string;
  before: number[];
  now: number[];
}

/** How the samples of two runs differ. */
export interface Turnover {
  samplesBefore: number;
  samples: number;
  added: number;
  removed: number;
}

/** Numbers change when a collection is rebuilt, so runs are matched by names. */
export function byName(before: string[], now: string[]): Namesakes[] {
  const all = new Map<string, Namesakes>();
  for (const [run, names] of [
    ['now', now],
    ['before', before],
  ] as const) {
    names.forEach((name, number) => {
      const namesakes = all.get(name) ?? { name, before: [], now: [] };
      all.set(name, namesakes);
      namesakes[run].push(number);
    });
  }
  return [...all.values()];
}

export function turnover(roster: Namesakes[]): Turnover {
  const counts = { samplesBefore: 0, samples: 0, added: 0, removed: 0 };
  for (const { before, now } of roster) {
    counts.samplesBefore += before.length;
    counts.samples += now.length;
    counts.added += Math.max(0, now.length - before.length);
    counts.removed += Math.max(0, before.length - now.length);
  }
  return counts;
}
