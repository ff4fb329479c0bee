// Plain rows through the kernels, a batch at a time: convert, round, write. reference.ts is its twin.

import type { LogBatch } from "../engine/batch.js";
import type { LogWriter } from "../engine/writer.js";
import type { PlainRows } from "../formats/format.js";
import { seesEveryNumber } from "../measure.js";
import { BatchReader } from "./batch-reader.js";
import type { Conversion } from "./conversion.js";
import { CountTextTables } from "./count-texts.js";
import type { Cursor } from "./cursor.js";
import { resistances } from "./ohms.js";
import { reportShare } from "./report.js";
import { convertShares, firstFault } from "./shares.js";

/** By column: whether all who use it round it to f32. */
function roundedColumns({ plan, channels }: Conversion): boolean[] {
  const hasOhms = plan.newCells.some(({ kind }) => kind === "ohms");
  const isRounded = plan.binding.columns.map(() => true);
  for (const [i, { column, measure, side }] of plan.channels.entries()) {
    isRounded[column] &&= channels[i].roundsReadings && !side && !hasOhms && !seesEveryNumber(measure);
    if (side?.column !== undefined) isRounded[side.column] = false;
  }
  return isRounded;
}

export class BatchConverter {
  readonly reader: BatchReader;
  private readonly countTexts: CountTextTables | undefined;

  constructor(
    private readonly batch: LogBatch,
    private readonly writer: LogWriter,
    private readonly conversion: Conversion,
  ) {
    this.reader = new BatchReader(batch, conversion.tally.warnings, roundedColumns(conversion));
    this.countTexts = CountTextTables.of(conversion, writer);
  }

  /** Converts rows from the cursor on for as long as they are plain and whole, and returns how many. */
  convert(plain: PlainRows, bytes: Uint8Array, cursor: Cursor): number {
    if (!this.batch.ownsMemory) this.countTexts?.forget();
    try {
      return this.reader.read(plain, bytes, cursor, () => this.convertBatch(plain));
    } finally {
      this.conversion.output.write(this.writer.takeOutput());
    }
  }

  private convertBatch(plain: PlainRows): void {
    const { rows, isWhole } = this.reader;
    const { tally, output } = this.conversion;
    const isLookedUp = !plain.before && !isWhole.includes(false) && this.countTexts?.spell(rows);
    if (isLookedUp) this.batch.write(rows, true);
    else this.convertAndWrite(rows);
    tally.rows += rows;
    tally.batchRows += rows;
    if (this.writer.isOutputFull) output.write(this.writer.takeOutput());
  }

  private convertAndWrite(rows: number): void {
    const { batch, writer, reader, conversion } = this;
    const shares = convertShares(conversion, reader, writer.roomFor);
    const fault = firstFault(conversion, shares, reader);
    const hasGaps = shares.some(([share]) => share.rows);
    writer.begin(rows, hasGaps);
    for (const [cell, { kind, result }] of conversion.plan.newCells.entries()) {
      if (shares[result][0].rows) writer.spellUnclaimed(cell, kind);
      for (const share of shares[result]) {
        if (share.statuses.length === 0) continue;
        if (kind === "ohms") resistances(conversion, share, writer.ohmsRoom(), writer);
        writer.spell(cell, kind, result, share);
        if (kind !== "temperature" || fault) continue;
        const countOf = (status: number): number => writer.countStatus(share.statuses, status);
        reportShare(conversion, share, reader, { totals: writer.lastTotals, countOf });
      }
    }
    batch.write(fault?.row ?? rows, false);
    if (fault) throw fault.error;
  }
}
