import type { Cell, Table } from '../../../reports/table.ts';
import { CELL_CHARACTER_LIMIT } from '../../../reports/workbook.ts';

interface Room {
  rows: number;
  characters: number;
}

export interface FittedSheet {
  rows: Cell[][];
  /** How many rows there were. */
  total: number;
  /** How many cells were too long, and are cut short. */
  cutCells: number;
}

/** The rows that fit. Each assay, which the first cell names, keeps as many of its first ones as any other. */
export function fitSheet(rows: Table['rows'], room: Room): FittedSheet {
  const byAssay = new Map<Cell, Cell[][]>();
  const held = { rows: 0, characters: 0 };
  let most = Infinity;
  let total = 0;
  const hold = (row: Cell[], sign: number): void => {
    held.rows += sign;
    for (const cell of row)
      held.characters += sign * Math.min(String(cell).length, CELL_CHARACTER_LIMIT);
  };
  for (const row of rows) {
    total++;
    const own = byAssay.get(row[0]) ?? [];
    if (own.length >= most) continue;
    byAssay.set(row[0], own);
    own.push(row);
    hold(row, 1);
    while (held.rows > room.rows || held.characters > room.characters) {
      const lists = [...byAssay.values()];
      most = lists.reduce((longest, { length }) => Math.max(longest, length), 0) - 1;
      for (const list of lists) for (const dropped of list.splice(most)) hold(dropped, -1);
    }
  }
  let cutCells = 0;
  const fitted = (cell: Cell): Cell => {
    if (typeof cell !== 'string' || cell.length <= CELL_CHARACTER_LIMIT) return cell;
    cutCells++;
    return `${cell.slice(0, CELL_CHARACTER_LIMIT - 1)}…`;
  };
  return { rows: [...byAssay.values()].flat().map((row) => row.map(fitted)), total, cutCells };
}
