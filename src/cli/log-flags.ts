// The flags that say how to read a log.
import type { Option } from "commander";
import { FILE_FORM_OPTIONS, LOG_OPTIONS } from "../jobs/log-options.js";
import type { LogOptions } from "../log/index.js";
import { type FlagValues, flagsOf, settingsFrom } from "../settings/flags.js";
import { QUESTIONS, SettingOption } from "./options.js";

export const formOptions = (): Option[] =>
  flagsOf(FILE_FORM_OPTIONS).map((flag) => new SettingOption(flag, QUESTIONS.form));

/** Those that were given, unchecked. */
export const logOptionsOf = (flags: FlagValues): LogOptions => settingsFrom(LOG_OPTIONS, flags);
