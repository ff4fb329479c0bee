// A look at the top of a log, from which to choose its columns.
import { visitLogColumns } from "./columns.js";
import { checkLogOptions, type FormOptions } from "./options.js";
import { unpackedChunks } from "./stream.js";

const PREVIEW_ROWS = 20;
const PART_BYTES = 2 ** 12;

export interface LogPreview {
  /** `column` is what a channel's `column` can be: the name if the header has it just once, or else the number. */
  columns: { name: string; column: string | number }[];
  /** The first rows of data: each cell's text, and its value, which is NaN where it is not a number. */
  rows: { text: string; value: number }[][];
}

/** Reads no more of the log than it needs, and then cancels the stream. */
export async function previewLog(log: ReadableStream<Uint8Array>, options: FormOptions = {}): Promise<LogPreview> {
  const checked = checkLogOptions(options);
  const preview: LogPreview = { columns: [], rows: [] };
  const stage = visitLogColumns([{ column: 1, unnamed: "every" }], checked, {
    onHead(found, names) {
      const uses = new Map<string, number>();
      for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
      preview.columns = found.map(({ name, index }) => ({ name, column: uses.get(name) === 1 ? name : index + 1 }));
    },
    onRow({ readings, cellText }) {
      if (preview.rows.length < PREVIEW_ROWS)
        preview.rows.push(readings.map((value, i) => ({ text: cellText(i), value })));
    },
  });
  const reader = log.getReader();
  try {
    for await (const chunk of unpackedChunks(reader, checked.gzip)) {
      for (let at = 0; at < chunk.length; at += PART_BYTES) {
        stage.push(chunk.subarray(at, at + PART_BYTES));
        if (preview.rows.length === PREVIEW_ROWS) return preview;
      }
    }
    stage.end();
    return preview;
  } finally {
    reader.cancel().catch(() => {});
  }
}
