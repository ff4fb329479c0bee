// The catalogue's parts that match what was typed.
import { lookUpPart, suggestPart } from "../model/parts.js";
import { type CataloguePart, searchParts } from "../parts/catalogue.js";
import { show, ThermistryError } from "../settings/errors.js";
import { type Phrase, phrase } from "../settings/phrase.js";

export { MODULES, type Module, searchModules } from "../parts/modules.js";

export interface FoundParts {
  parts: CataloguePart[];
  /** The text names the first of them, rather than only matching it. */
  isNamed: boolean;
}

/** It throws where nothing matches, and `advice` then says what to do instead. */
export function findParts(text: string, advice: string | Phrase): FoundParts {
  const parts = searchParts(text);
  if (parts.length > 0) return { parts, isNamed: lookUpPart(text) !== undefined };
  throw new ThermistryError("unknown-part", phrase`no part matches ${show(text)}${suggestPart(text)}; ${advice}`);
}
