// The reference converter: slow and plain. It also serves where WebAssembly cannot, and takes the rows the kernels leave.

import { OK } from "../../model/status.js";
import type { NewCellKind } from "../engine/columns.js";
import { ohmsDecimals, roundToSteps } from "../engine/spelling.js";
import { type CellStyle, fractionText, UNCLAIMED, wholeText } from "../style.js";
import type { Conversion, ResultRoom, Share } from "./conversion.js";
import { dataOf, type PlacedRow } from "./cursor.js";
import { resistances } from "./ohms.js";
import { reportShare } from "./report.js";
import { convertShares, firstFault } from "./shares.js";

function numberText(style: CellStyle, value: number, decimals: number): string {
  const stepsPerUnit = 10 ** decimals;
  const steps = roundToSteps(value, stepsPerUnit);
  const whole = Math.floor(Math.abs(steps) / stepsPerUnit);
  const fraction = Math.abs(steps) % stepsPerUnit;
  return wholeText(style, steps < 0, whole, decimals) + fractionText(style, fraction, decimals);
}

const newRoom: ResultRoom = (_result, _first, count, isFloat64) => ({
  temperatures: new (isFloat64 ? Float64Array : Float32Array)(count),
  statuses: new Uint8Array(count),
});

/** The text of a new cell in each of so many rows, or undefined in a row that gets none. */
function cellTexts(
  conversion: Conversion,
  kind: NewCellKind,
  shares: readonly Share[],
  rowCount: number,
): (string | undefined)[] {
  const { plan, style } = conversion;
  const unclaimed: string | undefined = style.statuses[UNCLAIMED];
  const texts = Array<string | undefined>(rowCount).fill(
    kind === "status" || unclaimed === undefined ? unclaimed : style.fault,
  );
  for (const share of shares) {
    const { temperatures, statuses, rows } = share;
    const ohms = kind === "ohms" && resistances(conversion, share, new Float64Array(statuses.length));
    const textOf = (i: number): string => {
      if (kind === "status") return style.statuses[statuses[i]];
      if (ohms) return Number.isNaN(ohms[i]) ? style.fault : numberText(style, ohms[i], ohmsDecimals(ohms[i]));
      return statuses[i] === OK ? numberText(style, temperatures[i], plan.decimals) : style.fault;
    };
    for (let i = 0; i < statuses.length; i++) texts[rows ? rows[i] : i] = textOf(i);
  }
  return texts;
}

export function convertRows(conversion: Conversion, bytes: Uint8Array, rows: readonly PlacedRow[]): void {
  const { plan, style, output, tally } = conversion;
  const source = dataOf(rows);
  const shares = convertShares(conversion, source, newRoom);
  const fault = firstFault(conversion, shares, source);
  const texts = plan.newCells.map(({ kind, result }) => cellTexts(conversion, kind, shares[result], source.rows));

  let n = 0;
  for (const { row, start, next } of rows) {
    if (row.kind === "data" && n === fault?.row) throw fault.error;
    const insertAt = start + Math.max(0, row.insertAt);
    output.append(bytes, start, insertAt);
    if (row.kind === "header") output.append(style.header);
    else if (row.kind !== "copy" && row.insertAt >= 0) {
      if (row.missingCells > 0) output.appendAscii(style.padding.repeat(row.missingCells));
      for (let i = 0; i < plan.newCells.length; i++) {
        const text = row.kind === "data" ? texts[i][n] : "";
        if (text === undefined) continue;
        output.append((row.before ?? style.before)[i], i === 0 && row.missingCells < 0 ? 1 : 0);
        output.appendAscii(text);
      }
    }
    if (row.kind === "data") n++;
    output.append(bytes, insertAt, next);
    output.flushIfFull();
  }
  tally.rows += source.rows;
  for (const share of shares.flat()) reportShare(conversion, share, source);
}
