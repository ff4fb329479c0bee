// A sheet's rows as channels, read as the command reads them. A channel of the user's stands in for its flags.

import { CHANNEL_FLAGS, type ChannelFlags } from "../../read/flags/channel-flags.js";
import { tableFilesIn } from "../../read/flags/table-files.js";
import {
  byHeading,
  loadSheet,
  type SheetChannel,
  type SheetHost,
  sheetChannel,
  sheetError,
  unknownJunctions,
  wrongSettings,
} from "../../read/sheet/load-sheet.js";
import { MAX_SHEET_BYTES } from "../../read/sheet/read-sheet.js";
import { badData, show, ThermistryError } from "../../settings/errors.js";
import type { Issue } from "../../settings/issue.js";
import { spell, type Vocabulary } from "../../settings/phrase.js";
import type { Channel } from "../../settings/types.js";
import { valueAt } from "../form/paths.js";
import { OWN_FIELDS } from "../state/entry.js";
import { vocabularyOf } from "../vocabulary.js";
import { readWhole } from "./read.js";

export interface OpenSheet {
  /** With only what the sheet says. */
  rows: SheetChannel[];
  warnings: string[];
  /** The files that its rows name. */
  tables: Set<File>;
  /** The same rows, where `lender` gives what they leave out. `name` is that channel's. */
  completedBy(lender: Partial<Channel>, name: string): Promise<Partial<Channel>[]>;
}

const SENSOR_HEADINGS = CHANNEL_FLAGS.filter(({ group }) => group === "sensor").map(({ name }) => name);

/** A sheet is mended in a spreadsheet, so its settings go by their headings. */
export const SHEET_WORDS: Vocabulary = (setting) => {
  const heading = byHeading(setting);
  return typeof heading === "string" ? heading : vocabularyOf([])(setting);
};

/** A page sees no folders, so a table is found by its name among the files that came with the sheet. */
function hostAmong(files: readonly File[], { warnings, tables }: Pick<OpenSheet, "warnings" | "tables">): SheetHost {
  const fileAt = (path: string): File | undefined => files.find(({ name }) => name === path.split(/[\\/]/).at(-1));
  function warn(issues: readonly Issue[]): void {
    warnings.push(...issues.map(({ phrase }) => spell(phrase, SHEET_WORDS)));
  }
  async function read(path: string, maxBytes: number): Promise<{ name: string; bytes: Uint8Array }> {
    const file = fileAt(path);
    if (!file) throw badData(`its sensor is the file ${show(path)}; open that and the sheet together`);
    tables.add(file);
    const bytes = await readWhole(file, maxBytes).catch((error) => {
      throw badData(`${file.name}: ${error.message}`);
    });
    return { name: file.name, bytes };
  }
  const has = (path: string): boolean => fileAt(path) !== undefined;
  return {
    warn,
    readsLog: true,
    fallsBack: true,
    pathOf: (name) => name,
    tables: tableFilesIn({ has, read, warn, fitter: "the Calibrate view" }),
  };
}

/** Without those that `sheetsOwn` has too: what a sheet gave to one row is not for the others. */
function flagsLentBy(
  lender: Partial<Channel>,
  sheetsOwn: Partial<Channel> = {},
): Record<"curve" | "others", ChannelFlags> {
  const isSheets = (key: string): boolean =>
    key.endsWith(".type") ? valueAt(sheetsOwn, key) === valueAt(lender, key) : valueAt(sheetsOwn, key) !== undefined;
  const flagsOf = (isLent: (key: string) => boolean): ChannelFlags =>
    Object.fromEntries(
      CHANNEL_FLAGS.filter(({ path: key }) => isLent(key) && valueAt(lender, key) !== undefined)
        .filter(({ path: key }) => !isSheets(key))
        .map(({ path: key, property }) => [property, valueAt(lender, key)]),
    );
  return {
    // A coefficient means nothing apart from its fellows.
    curve: flagsOf((key) => ["sensor.r25", "sensor.beta", "sensor.referenceOhms"].includes(key)),
    others: flagsOf((key) => !key.startsWith("sensor.") && !OWN_FIELDS.includes(key)),
  };
}

export async function openSheet(file: File, companions: readonly File[]): Promise<OpenSheet> {
  const warnings: string[] = [];
  const tables = new Set<File>();
  const host = hostAmong(companions, { warnings, tables });
  const rows = await loadSheet(await readWhole(file, MAX_SHEET_BYTES), {}, host);
  // What is only missing is left for the user to fill in.
  const faults = [...rows.flatMap(wrongSettings), ...unknownJunctions(rows, host)];
  if (faults.length > 0) throw sheetError(faults);

  async function completedBy(lender: Partial<Channel>, name: string): Promise<Partial<Channel>[]> {
    const sheetsOwn = rows.find((row) => row.name === name)?.channel;
    const { curve, others } = flagsLentBy(lender, sheetsOwn);
    const complete = async (row: SheetChannel): Promise<Partial<Channel>> => {
      const takesSensor =
        !sheetsOwn?.sensor && lender.sensor && !SENSOR_HEADINGS.some((heading) => row.cells.has(heading));
      for (const defaults of [{ ...curve, ...others }, others]) {
        try {
          const completed = await sheetChannel(row, defaults, host);
          if (takesSensor) completed.channel.sensor = lender.sensor;
          if (wrongSettings(completed).length === 0) return completed.channel;
        } catch (error) {
          // They do not suit this row, which is sound by itself.
          if (!(error instanceof ThermistryError)) throw error;
        }
      }
      return row.channel;
    };
    return (await Promise.all(rows.map(complete))).map((channel) => structuredClone(channel));
  }

  return { rows, warnings, tables, completedBy };
}
