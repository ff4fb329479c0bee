import { ThermistryError } from "../model/errors.js";
import type { EngineOptions } from "../model/options.js";
import { loadWasm, type Wasm } from "./instance.js";

export interface EngineChoice {
  /** Undefined where the JS engine is to run. */
  wasm?: Wasm;
  /** Why `auto` chose JS. */
  fallbackReason?: string;
}

/** `obstacle` says why the kernels cannot serve this job, even on a host that runs them. */
export function chooseEngine({ engine = "auto", module }: EngineOptions, obstacle?: string): EngineChoice {
  if (engine === "js") return {};
  const loaded = obstacle ?? loadWasm(module);
  if (typeof loaded !== "string") return { wasm: loaded };
  if (engine === "auto") return { fallbackReason: loaded };
  throw new ThermistryError("engine-unavailable", `engine is "wasm", but ${loaded}; use "auto" or "js"`, "engine");
}
