// The log kernels, and the memory that they share among all converters.
import { LOG_DEFERS_AT, LOG_INPUT_AT, LOG_PIECES_AT, LOG_POWERS_AT, LOG_REPORT_AT } from "../../assembly/memory.js";
import type { Wasm } from "./instance.js";

/** See assembly/log for what each does. A flag is 0 or 1. */
export interface LogKernels {
  scanRows(start: number, end: number, separator: number, cells: number, mostRows: number, columnBytes: number): number;
  parseColumn(
    befores: number,
    columnBytes: number,
    readings: number,
    wholes: number,
    rows: number,
    mark: number,
    otherMark: number,
    roundsToF32: number,
  ): number;
  prepareRounding(stepsPerDegree: number, scale: number, wholeZero: number, fractionZero: number, fault: number): void;
  roundColumn(temperatures: number, isF64: number, count: number, pieces: number): void;
  statusPieces(statuses: number, count: number, okPiece: number, pieces: number): void;
  countStatus(statuses: number, count: number, code: number): number;
  writeRows(
    output: number,
    rows: number,
    starts: number,
    inserts: number,
    padding: number,
    pieces: number,
    piecesEnd: number,
    columnBytes: number,
  ): number;
}

/** The flags that `parseColumn` returns. */
export const HAS_NAN = 1;
export const HAS_UNSURE = 2;
export const MAY_HAVE_POINT = 4;
export const NOT_ALL_WHOLE = 8;

export const PIECE_BYTES = 8;

export function packPieces(texts: readonly string[]): Uint8Array {
  const pieces = new Uint8Array(PIECE_BYTES * texts.length);
  texts.forEach((text, n) => {
    for (let i = 0; i < text.length; i++) pieces[PIECE_BYTES * n + i] = text.charCodeAt(i);
    pieces[PIECE_BYTES * n + PIECE_BYTES - 1] = text.length;
  });
  return pieces;
}

/** One converter's constants. */
export interface LogTables {
  defers: Uint8Array;
  pieces: Uint8Array;
}

const installed = new WeakMap<Wasm, LogTables>();

/** Puts these tables in place, unless they are there already. */
export function installTables(wasm: Wasm, tables: LogTables): void {
  if (installed.get(wasm) === tables) return;
  installed.set(wasm, tables);
  wasm.bytes.set(tables.defers, LOG_DEFERS_AT);
  wasm.bytes.set(tables.pieces, LOG_PIECES_AT);
  new Float64Array(wasm.buffer, LOG_POWERS_AT, 23).set(Array.from({ length: 23 }, (_, power) => Number(`1e${power}`)));
}

/** Copies text in, with the line end that stops a scan. */
export function loadInput(wasm: Wasm, text: Uint8Array): void {
  wasm.bytes.set(text, LOG_INPUT_AT);
  wasm.bytes[LOG_INPUT_AT + text.length] = 0x0d;
}

/** Reads what `roundColumn` last reported: the good count, and the least, most and sum of their steps. */
export function roundingReport({ buffer }: Wasm): () => [good: number, least: number, most: number, sum: number] {
  const lanes = new Int32Array(buffer, LOG_REPORT_AT, 12);
  const sum = new Float64Array(buffer, LOG_REPORT_AT + 48, 1);
  return () => [
    lanes[0] + lanes[1] + lanes[2] + lanes[3],
    Math.min(lanes[4], lanes[5], lanes[6], lanes[7]),
    Math.max(lanes[8], lanes[9], lanes[10], lanes[11]),
    sum[0],
  ];
}
