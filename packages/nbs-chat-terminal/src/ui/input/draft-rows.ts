import { graphemes, printable, widthOf } from "../text.ts";
import type { Line } from "./line.ts";

export interface DraftRows {
  rows: string[];
  cursor: { row: number; column: number };
  /** Whether some of the draft is out of sight. */
  above: boolean;
  below: boolean;
}

interface Cell {
  offset: number;
  shown: string;
  width: number;
}

function cellsOf(text: string, from: number): Cell[] {
  let end = from;
  return Array.from(graphemes(text), (grapheme) => {
    const shown = printable(grapheme);
    end += grapheme.length;
    return { offset: end - grapheme.length, shown, width: shown === "\n" ? 1 : widthOf(shown) };
  });
}

function widthOfCells(cells: Cell[]): number {
  return cells.reduce((sum, cell) => sum + cell.width, 0);
}

/** Breaks after a space where there is one. A line break takes a cell, since the caret can stand on it. */
function wrap(cells: Cell[], columns: number): Cell[][] {
  const rows: Cell[][] = [];
  let row: Cell[] = [];
  let width = 0;
  for (const cell of cells) {
    while (width + cell.width > columns && row.length > 0) {
      rows.push(row.splice(0, row.findLastIndex(({ shown }) => shown === " ") + 1 || row.length));
      width = widthOfCells(row);
    }
    row.push(cell);
    width += cell.width;
    if (cell.shown === "\n") {
      rows.push(row);
      [row, width] = [[], 0];
    }
  }
  return rows;
}

/** The rows around the caret. Only the text near it is looked at, so the size of the draft costs nothing. */
export function draftRows({ text, caret }: Line, columns: number, maxRows: number): DraftRows {
  const reach = (maxRows + 1) * columns;
  // It moves in steps, so that the rows stay put while the user types.
  const from = Math.max(0, (Math.floor(caret / reach) - 1) * reach);
  const to = Math.min(text.length, caret + reach);
  const all = wrap([...cellsOf(text.slice(from, to), from), ...cellsOf("\n", to)], columns);
  const caretRow = all.findLastIndex((row) => (row[0]?.offset ?? 0) <= caret);
  const first = Math.max(0, Math.min(caretRow - Math.floor(maxRows / 2), all.length - maxRows));
  const column = widthOfCells((all[caretRow] ?? []).filter(({ offset }) => offset < caret));
  return {
    rows: all.slice(first, first + maxRows).map((row) => row.map(({ shown }) => shown.replace("\n", "")).join("")),
    cursor: { row: caretRow - first, column: Math.min(column, columns - 1) },
    above: first > 0 || from > 0,
    below: first + maxRows < all.length || to < text.length,
  };
}
