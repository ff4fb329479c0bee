// What every firmware target is given, and what it gives back.
import type { AnalogueModel } from "../../model/channel.js";
import type { FieldRules } from "../../model/export-fields.js";
import type { Issue } from "../../settings/issue.js";
import type { RangeC } from "../../settings/types.js";
import type { Divider } from "./divider.js";
import type { NamedHeater } from "./heater.js";
import type { PinModel } from "./pin-table.js";

export interface Naming {
  /** Lower-case letters, digits and underscores, so that it is a name in every target's syntax. */
  name: string;
  pin: string;
}

export interface SnippetRequest extends Naming {
  divider: Divider;
  maxErrorC?: number;
}

export interface Snippet {
  /** Without the heading, which states the error. */
  lines: string[];
  /** Measured with the numbers as they are printed, in the target's own arithmetic. */
  maxErrorC: number;
  /** Where the snippet holds over less than the channel's range. */
  rangeC?: RangeC;
  /** Where this form of the snippet differs from the firmware's `fields`. */
  fields?: FieldRules;
  /** Where the target scales counts in its own way: what it makes of one, on each kind of board. */
  celsiusOfCount?: (count: number, bits: number) => number | number[];
  issues?: Issue[];
}

/** A sensor that a firmware has built in, and that needs no exported curve. */
export interface Driver {
  title: string;
  suits(model: AnalogueModel): boolean;
  /** In place of the firmware's own. */
  fields: FieldRules;
  write(model: AnalogueModel, naming: Naming): Snippet;
}

export interface Firmware {
  title: string;
  comment: string;
  pin: {
    default(heater?: NamedHeater): string;
    /** Whether the default may put the curve on the wrong heater. */
    isInDoubt?(heater?: NamedHeater): boolean;
    pattern: RegExp;
    allowed: string;
    /** Where they are few, and the same on every board. */
    choices?: readonly string[];
  };
  /** Where it differs from the `firmware` column of src/model/export-fields.ts. */
  fields?: FieldRules;
  drivers?: Driver[];
  /** A table of the pin's own signal, for a channel that no driver or divider suits. */
  pinTable?: { suits(model: PinModel): boolean; write(model: PinModel, naming: Naming, maxErrorC?: number): Snippet };
  write(request: SnippetRequest): Snippet;
}
