// Reads a log's columns without converting them, through the same detector and the same reader of rows.

import { chooseEngine } from "../engine/choose.js";
import type { EngineOptions } from "../engine/options.js";
import { WHOLE_BINARY } from "../engine/whole-binary.generated.js";
import type { Stage } from "../read/stage.js";
import type { ColumnRequest } from "./columns.js";
import { detect } from "./detect.js";
import { LogBatch } from "./engine/batch.js";
import type { Binding } from "./formats/format.js";
import { FORMATS } from "./formats/index.js";
import type { FormOptions } from "./options.js";
import { bindColumns } from "./plan.js";
import { BatchReader } from "./run/batch-reader.js";
import type { RowSource } from "./run/conversion.js";
import { dataOf } from "./run/cursor.js";
import { Relay } from "./run/relay.js";
import type { LineWarnings } from "./tally.js";

export interface ColumnVisitor {
  onBinding(binding: Binding): void;
  /** The same columns as they are to be parsed, now that their headings are known. */
  parsedAs?(): Binding["columns"];
  /** Gets the rows of data, some at a time. They are valid only during the call. */
  onRows(rows: RowSource): void;
}

export type ColumnOptions = FormOptions & EngineOptions;

export function readColumns(
  requests: readonly ColumnRequest[],
  options: ColumnOptions,
  visitor: ColumnVisitor,
  warnings: LineWarnings = {},
): Stage {
  const ignoreOutput = (): void => {};
  return detect(requests, options, ignoreOutput, (dialect) => {
    const binding = bindColumns(dialect, requests);
    visitor.onBinding(binding);
    const columns = visitor.parsedAs?.() ?? binding.columns;
    const reader = FORMATS[binding.format].read({ ...binding, columns }, [], warnings);
    const contents = { columns: columns.length, results: 0, newCells: [], hasFractions: false };
    const { wasm } = chooseEngine(WHOLE_BINARY, options);
    const batches = wasm && new BatchReader(new LogBatch(wasm, contents), warnings);
    const relay = new Relay(reader, batches, {
      takePlain: (plain, bytes, cursor) => batches?.read(plain, bytes, cursor, () => visitor.onRows(batches)) ?? 0,
      takeRows: (_, rows) => visitor.onRows(dataOf(rows)),
    });
    return (bytes, isLast) => relay.take(bytes, isLast);
  });
}
