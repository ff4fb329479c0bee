// All that the page knows, as plain data. Whatever it shows is worked out from this.
import type { Profile } from "../../index.js";
import type { LogOptions } from "../../log/index.js";
import type { LogFormat } from "../jobs/read-file.js";
import type { CalibrationState } from "../views/calibrate/state.js";
import type { ExportState } from "../views/export/state.js";
import type { Entry } from "./entry.js";

export interface OpenLog {
  file: File;
  /** The same for a log that is opened again, even if it has grown. */
  key: string;
  format: LogFormat;
}

interface LogAnswers {
  format: LogFormat;
  leftOutIds: number[];
}

export interface State {
  /** The profile, but for its channels. */
  rest: Omit<Profile, "channels">;
  entries: Entry[];
  selectedId: number;
  /** What the profile is saved as. */
  profileName: string;
  /** Until the user opens one, the Convert view shows a made-up log. */
  log?: OpenLog;
  /** By key: what was answered about the logs that were open before. */
  closedLogs: Record<string, LogAnswers>;
  /** How a converted log is written. */
  output: LogOptions;
  /** Calibrate and Diagnose share this. */
  calibration: CalibrationState;
  /** Compare and Export share this. */
  exporting: ExportState;
}
