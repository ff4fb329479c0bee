// What the reference readers make of one row.

export interface Row {
  /** Without the line end. */
  length: number;
  /** Line breaks inside quotes. */
  innerLines: number;
  /** A `header` gets the new names, `empty` gets empty cells, and `copy` gets nothing. */
  kind: "data" | "header" | "empty" | "copy";
  /** Where the new cells go, from the row's start; −1 if they can go nowhere. */
  insertAt: number;
  /** Cells that must come first, so that the new ones are under their headers; −1 if the new ones are the first. */
  missingCells: number;
  /** One for each channel, in a row of data. */
  readings: number[];
  /** The text of a channel's cell, for a message. It is valid only until the bytes change. */
  cellText(channel: number): string;
}

export interface RowReader {
  /** The row at `start`, or undefined if it needs more bytes. */
  read(bytes: Uint8Array, start: number, isLast: boolean, line: number): Row | undefined;
}

export const copiedRow = (length: number, innerLines = 0): Row => ({
  ...{ length, innerLines, kind: "copy", insertAt: length, missingCells: 0, readings: [] },
  cellText: () => "",
});

/** Counts things that deserve a warning, and remembers where each first happened. */
export class Oddities {
  private readonly seen = new Map<string, { count: number; firstLine: number }>();

  /** `what` completes "3 rows …". */
  note(what: string, line: number): void {
    const entry = this.seen.get(what) ?? { count: 0, firstLine: line };
    entry.count++;
    this.seen.set(what, entry);
  }

  warnings(): string[] {
    return [...this.seen].map(([what, { count, firstLine }]) =>
      count === 1 ? `line ${firstLine}: ${what}` : `${count} lines, from line ${firstLine}: ${what}`,
    );
  }
}
