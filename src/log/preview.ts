// A look at the top of a log, from which to choose its columns.
import { spell } from "../settings/phrase.js";
import { readingsByRow } from "./cells.js";
import { doubtError } from "./doubts.js";
import { checkLogOptions, type FormOptions, type LogOptions } from "./options.js";
import { readColumns } from "./read-columns.js";
import { logParts } from "./stream.js";

const PREVIEW_ROWS = 20;
const PART_BYTES = 2 ** 12;

/** A log's columns and first rows, as a conversion would read them. */
export interface LogPreview {
  /** In the log's order. */
  columns: {
    /** What to call the column. */
    name: string;
    /** What a channel's `column` can be: the name if the header has it just once, or else the number from 1. */
    column: string | number;
  }[];
  /** The first rows of data, each a list of cells. */
  rows: {
    /** The cell's text. */
    text: string;
    /** NaN where the cell is not a number. */
    value: number;
  }[][];
  /** How the first row might be read otherwise. A conversion stops there, unless its channels rule that out. */
  doubts: string[];
}

/** Reads no more of the log than it needs, and then cancels the stream. */
export function previewLog(
  log: ReadableStream<Uint8Array>,
  options: FormOptions & Pick<LogOptions, "vocabulary"> = {},
): Promise<LogPreview> {
  return sampleLog(log, options, ({ rows }) => rows.length === PREVIEW_ROWS);
}

export async function sampleLog(
  log: ReadableStream<Uint8Array>,
  options: LogOptions,
  isEnough: (sample: LogPreview) => boolean,
): Promise<LogPreview> {
  const checked = checkLogOptions(options);
  const preview: LogPreview = { columns: [], rows: [], doubts: [] };
  const stage = readColumns(
    [{ column: 1, unnamed: "every", radix: 10 }],
    { ...checked, engine: "js" },
    {
      onBinding({ columns, names, doubts }) {
        preview.doubts = doubts.map((doubt) => spell(doubtError(doubt).phrase, checked.vocabulary));
        const uses = new Map<string, number>();
        for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
        preview.columns = columns.map(({ name, index }) => ({ name, column: uses.get(name) === 1 ? name : index + 1 }));
      },
      onRows(source) {
        if (isEnough(preview)) return;
        const columns = preview.columns.map((_, i) => readingsByRow(source.cells(i), source.rows));
        for (let row = 0; row < source.rows && !isEnough(preview); row++)
          preview.rows.push(columns.map((values, i) => ({ text: source.cellText(row, i), value: values[row] })));
      },
    },
  );
  const reader = log.getReader();
  try {
    for await (const part of logParts(reader, checked, PART_BYTES)) {
      stage.push(part);
      if (isEnough(preview)) return preview;
    }
    stage.end();
    return preview;
  } finally {
    reader.cancel().catch(() => {});
  }
}
