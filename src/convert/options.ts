import * as v from "valibot";
import { type EngineOptions, engineFields } from "../model/options.js";
import type { Unit } from "../model/units.js";
import { oneOf, validate } from "../model/validate.js";

export interface ConverterOptions extends EngineOptions {
  /** Of every temperature that goes in or comes out, apart from the channel's own fields. The default is `C`. */
  unit?: Unit;
}

/** @internal */
export function converterFields(): v.ObjectEntries {
  return { unit: v.optional(oneOf(["C", "F", "K"])), ...engineFields() };
}

export function checkConverterOptions(options: ConverterOptions): ConverterOptions {
  return validate(v.strictObject(converterFields()), options, "options");
}
