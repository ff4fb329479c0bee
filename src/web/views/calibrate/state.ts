// What Calibrate and Diagnose keep in the store.

/** A known temperature that the user has typed in. A field that does not parse holds its text. */
export interface Observation {
  kind: "shown" | "raw";
  value?: unknown;
  trueC?: unknown;
  /** The raw reading that a shown temperature stood for when it was typed. Other settings would make it another. */
  reading?: number;
  /** What was shown, of a row that has since been turned into its raw reading. */
  wasShownC?: number;
}

export interface CalibrationState {
  task: "table" | "fit" | "trim";
  /** Until the user picks one, each task has its own. */
  source?: "typed" | "log";
  table?: File;
}

export const CALIBRATION: CalibrationState = { task: "table" };

/** A maker's table has been opened. */
export function takeTable(calibration: CalibrationState, file: File): void {
  calibration.task = "table";
  calibration.table = file;
}

/** A log has been opened while Calibrate or Diagnose is shown. */
export function turnToLog(calibration: CalibrationState): void {
  calibration.source = "log";
  if (calibration.task === "table") calibration.task = "fit";
}
