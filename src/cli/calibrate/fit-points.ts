// The points that `fit` works on: from flags, a table or a log.
import { type ReferenceReading, readingsToPoints } from "../../calibrate/readings.js";
import type { Table } from "../../calibrate/table/read-table.js";
import type { Channel } from "../../model/types.js";
import { flagOf, TABLE_FLAGS } from "../channel-flags.js";
import { withFlagHints } from "../channels.js";
import { usageError } from "../failure.js";
import type { Pair } from "./pairs.js";
import type { ProfileFlags } from "./profile-target.js";
import { readTableFile } from "./table-file.js";

export type PointFlags = ProfileFlags & { point?: Pair[]; reading?: Pair[]; reference?: string; column?: string };

export interface FitPoints extends Table {
  kind: "table" | "readings" | "log";
  /** The log's column of readings, for the profile. */
  column?: string | number;
}

function refuseFlags(flags: PointFlags, names: string[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw usageError(`${flagOf(given)} ${reason}`);
}

export async function loadFitPoints(
  path: string | undefined,
  flags: PointFlags,
  channel: Partial<Channel>,
  channelName: string,
): Promise<FitPoints> {
  const sources = [path, flags.point, flags.reading].filter((source) => source !== undefined);
  if (sources.length !== 1) throw usageError("give the points in one way: a file, --point or --reading");
  const fromReadings = (readings: readonly ReferenceReading[]): Table =>
    withFlagHints(channel, () => readingsToPoints(channel, readings));
  const tableFlags = Object.values(TABLE_FLAGS);
  if (path === undefined) {
    refuseFlags(flags, [...tableFlags, "column", "reference"], "applies to a file");
    if (flags.point) return { kind: "table", points: flags.point, warnings: [] };
    return { kind: "readings", ...fromReadings(flags.reading ?? []) };
  }
  if (flags.reference === undefined) {
    if (flags.column !== undefined) refuseFlags(flags, ["tableColumn"], "and --column say the same; give one of them");
    const names = flags.tableColumn === undefined ? { ...TABLE_FLAGS, column: "column" } : TABLE_FLAGS;
    return { kind: "table", ...(await readTableFile(path, flags, names)) };
  }
  refuseFlags(
    flags,
    tableFlags.filter((name) => name !== "temperatureUnit"),
    "applies to a table, and --reference to a log",
  );
  const column = flags.column ?? channel.column ?? (flags.profile === undefined ? undefined : channelName);
  if (column === undefined) throw usageError("--reference needs --column, the log's column of raw readings");
  const { readReferenceLog } = await import("./reference-log.js");
  const log = await readReferenceLog(path, flags.reference, column, flags);
  return { kind: "log", column: log.column, ...fromReadings(log.readings) };
}
