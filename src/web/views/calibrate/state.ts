// What Calibrate and Diagnose keep in the store.
import type { FitOptions, ReferenceLogOptions, TableOptions } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import type { FitSettings } from "../../../jobs/fit.js";

export type Task = "table" | "fit" | "trim";
export type Source = "typed" | "log";

/** A known temperature that the user has typed in. A field that does not parse holds its text. */
export interface Observation {
  kind: "shown" | "raw";
  value?: unknown;
  trueC?: unknown;
  /** The settings that showed the temperature. Under others, it would stand for another reading. */
  shownBy?: Channel;
  /** In place of `shownBy`, in what an earlier version stored: the raw reading itself. */
  reading?: number;
  /** Whether it is known to have been shown before the channel changed. */
  isEarlier?: boolean;
}

export interface TableState {
  /** It is read just as the command reads it, until its text is edited. */
  file?: File;
  /** With neither this nor a file, the example is shown. */
  text?: string;
  options: TableOptions & Pick<FitOptions, "minimize">;
  /** The text when an option was last given. */
  answeredText?: string;
}

export interface LogAnswers extends Partial<Pick<ReferenceLogOptions, "reference" | "temperatureUnit">> {
  isMean?: boolean;
  scope?: "selected" | "all" | "columns";
  /** The list for the scope `columns`. */
  column?: string;
  /** By a channel's id: the column that is looked at in place of its own. */
  lookedAt?: Record<number, string | number | undefined>;
}

export interface CalibrationState {
  task: Task;
  /** Until the user picks one, each task has its own. */
  source?: Source;
  table: TableState;
  /** By the log's key. */
  logs: Record<string, LogAnswers>;
  fit: Pick<FitSettings, "model" | "degree" | "limitToSpan">;
  /** Each source has its own default, and keeps its own choice. */
  minimize: Partial<Record<Source, FitSettings["minimize"]>>;
  trim: { solve?: string; second?: string };
  /** By whose references they are: a log's, or those typed for a channel. */
  referenceErrorsC: Record<string, number | undefined>;
  /** The request whose result was applied, and the one that this led to. */
  applied?: { from: unknown; to: unknown };
  /** What was last done to a channel, and how that left it. */
  receipt?: { id: number; channel: Channel; job: string; text: string };
}

export const CALIBRATION: CalibrationState = {
  task: "table",
  table: { options: {} },
  logs: {},
  fit: {},
  minimize: {},
  trim: {},
  referenceErrorsC: {},
};

/** A maker's table has been opened. It inherits no answer about the last one. */
export function takeTable(calibration: CalibrationState, file: File): void {
  calibration.task = "table";
  calibration.table = { file, options: {} };
}

/** A log has been opened while Calibrate or Diagnose is shown. */
export function turnToLog(calibration: CalibrationState): void {
  calibration.source = "log";
  if (calibration.task === "table") calibration.task = "fit";
}
