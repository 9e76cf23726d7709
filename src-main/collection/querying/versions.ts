import type { History } from '../../storage/catalogue/schema.ts';

/** Which records of a history are current, and what came after each. */
export class Versions {
  /** 1 for each record that is a current version. */
  readonly current: Uint8Array;
  private readonly history: History;
  private readonly keyOf = new Map<number, string>();

  constructor(history: History, records: number) {
    const currentKeys = new Set(history.current.flatMap(([, keys]) => keys));
    this.history = history;
    this.current = new Uint8Array(records);
    for (const { record, key } of history.versions) {
      this.keyOf.set(record, key);
      if (currentKeys.has(key)) this.current[record] = 1;
    }
  }

  /** The versions that replaced one of `holders` and are not among them, and the deletions of any. */
  endingsOf(holders: ReadonlySet<number>): {
    records: number[];
    deletions: Record<string, string>[];
  } {
    const keys = new Set([...holders].map((record) => this.keyOf.get(record)));
    const { versions, deletions } = this.history;
    const ending = versions.filter(
      ({ record, parents }) => !holders.has(record) && parents.some((key) => keys.has(key)),
    );
    // A merge that only takes over a removal from one side did not make it.
    const makers = ending.filter(({ parents }) => parents.every((key) => keys.has(key)));
    const deleting = deletions.filter(({ parents }) => parents.some((key) => keys.has(key)));
    return {
      records: (makers.length + deleting.length > 0 ? makers : ending).map(({ record }) => record),
      deletions: deleting.map(({ metadata }) => metadata),
    };
  }
}
