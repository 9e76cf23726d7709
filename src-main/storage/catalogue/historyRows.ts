import { deflateSync, inflateSync } from 'node:zlib';
import { GRAPH_LAYOUT, GRAPH_PARTS, type Graph, type GraphTables } from '../history/graphTables.ts';
import type { History } from '../history/history.ts';
import type { ReadRow, Table } from './schema.ts';

/** About as many as fill a page of SQLite's. */
const PAGE_COMMITS = 24;

type StoredCommit = [id: string, date: string, author: string, subject: string];

/** A history and its graph as a catalogue holds them. */
export function* historyRows(
  history: History,
  graph: Graph,
): Generator<[Table, Record<string, unknown>]> {
  const [versions, current, deletions] = [history.versions, history.current, history.deletions].map(
    (part) => JSON.stringify(part),
  );
  yield ['history', { versions, current, deletions }];
  yield ['repositories', { deflated: deflateSync(JSON.stringify(history.repositories)) }];
  for (const [position, part] of GRAPH_PARTS.entries()) {
    const { buffer, byteOffset, byteLength } = graph.tables[part];
    yield ['graph', { position, data: Buffer.from(buffer, byteOffset, byteLength) }];
  }
  const commits = Array.from(graph.tables.authored, (_, commit): StoredCommit => {
    const { id, date, author, subject } = graph.describe(commit);
    return [id, date, author, subject];
  });
  for (let position = 0; position * PAGE_COMMITS < commits.length; position++) {
    const page = commits.slice(position * PAGE_COMMITS, (position + 1) * PAGE_COMMITS);
    yield ['commit_pages', { position, commits: JSON.stringify(page) }];
  }
}

export function readHistory(row: ReadRow, format: number): History {
  const { versions, current, deletions } = row<Record<keyof History, string>>('history', 1);
  const repositories =
    format === 1 ? '[]' : inflateSync(row<{ deflated: Buffer }>('repositories', 1).deflated);
  return {
    versions: JSON.parse(versions),
    current: JSON.parse(current),
    deletions: JSON.parse(deletions),
    repositories: JSON.parse(repositories.toString()),
  };
}

export function readGraph(row: ReadRow): Graph {
  const tables = {} as GraphTables;
  GRAPH_PARTS.forEach((part, position) => {
    let array: GraphTables[typeof part] | undefined;
    const read = (): NonNullable<typeof array> => {
      const { data } = row<{ data: Buffer<ArrayBuffer> }>('graph', position);
      const isWhole = data.length === data.buffer.byteLength;
      return new GRAPH_LAYOUT[part]((isWhole ? data : new Uint8Array(data)).buffer);
    };
    Object.defineProperty(tables, part, { get: () => (array ??= read()) });
  });
  const pages = new Map<number, StoredCommit[]>();
  return {
    tables,
    describe(commit) {
      const position = Math.floor(commit / PAGE_COMMITS);
      const page =
        pages.get(position) ??
        (JSON.parse(row<{ commits: string }>('commit_pages', position).commits) as StoredCommit[]);
      pages.set(position, page);
      const [id, date, author, subject] = page[commit % PAGE_COMMITS];
      return { id, date, author, subject };
    },
  };
}

/** Reads every row, and so checks it. */
export function verifyGraph(graph: Graph): void {
  for (const part of GRAPH_PARTS) void graph.tables[part];
  for (let commit = 0; commit < graph.tables.authored.length; commit += PAGE_COMMITS)
    graph.describe(commit);
}
