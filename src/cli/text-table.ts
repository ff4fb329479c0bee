import { printable } from "./failure.js";

/** Aligned columns; the first row is the header. Columns listed in `textColumns` go left, and the rest right. */
export function textTable(rows: readonly (readonly string[])[], textColumns: readonly number[] = [0]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, i) => cells.reduce((width, row) => Math.max(width, row[i]?.length ?? 0), 0));
  const align = (cell: string, i: number): string =>
    textColumns.includes(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return cells.map((row) => `${row.map(align).join("  ").trimEnd()}\n`).join("");
}
