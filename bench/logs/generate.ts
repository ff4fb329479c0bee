// Logs for the benchmark: an ISO timestamp and four channels that wander across the range, with noise.
import { closeSync, openSync, writeSync } from "node:fs";
import { seededRandom } from "../race.js";

export interface LogForm {
  input: "counts" | "volts";
  lineEnd?: string;
  /** Semicolons and decimal commas. */
  isEuropean?: boolean;
  isQuoted?: boolean;
  /** The share of cells that are at a rail, empty or NaN. */
  faults?: number;
}

export const COLUMNS = ["ch0", "ch1", "ch2", "ch3"];
export const SUPPLY_VOLTS = 3.3;

export function generateLog(path: string, bytes: number, form: LogForm): void {
  const { input, lineEnd = "\n", isEuropean, isQuoted, faults = 0 } = form;
  const random = seededRandom();
  const line = (cells: readonly string[]): string =>
    (isQuoted ? cells.map((cell) => `"${cell}"`) : cells).join(isEuropean ? ";" : ",") + lineEnd;
  const cell = (row: number, channel: number): string => {
    if (faults > 0 && random() < faults) return ["0", "4095", "", "NaN"][Math.floor(4 * random())];
    const share = 0.5 + 0.4 * Math.sin(row / (9000 + 1700 * channel) + channel) + 0.02 * (random() - 0.5);
    const text = input === "counts" ? String(Math.round(4096 * share)) : (SUPPLY_VOLTS * share).toFixed(5);
    return isEuropean ? text.replace(".", ",") : text;
  };
  const fd = openSync(path, "w");
  let written = writeSync(fd, line(["time", ...COLUMNS]));
  for (let second = 0; written < bytes; second++) {
    const stamp = new Date(Date.UTC(2026, 0, 1, 0, 0, second)).toISOString().slice(0, 20);
    const rows = Array.from({ length: 1000 }, (_, ms) =>
      line([
        `${stamp}${String(ms).padStart(3, "0")}Z`,
        ...COLUMNS.map((_, channel) => cell(1000 * second + ms, channel)),
      ]),
    );
    written += writeSync(fd, rows.join(""));
  }
  closeSync(fd);
}
