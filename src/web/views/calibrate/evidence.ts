// Where the true temperatures come from, and what must be settled before they are used.
import { entryOf, junctionChain, selectedOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import type { State } from "../../state/state.js";
import { type Columns, type Given, type LogOffers, logEvidence } from "./log-evidence.js";
import type { Source } from "./state.js";
import { typedEvidence } from "./typed-evidence.js";

export interface EvidenceOffers extends LogOffers {
  /** Until the user picks. Where that is the log, typed rows start as raw readings too. */
  source: Source;
  /** Whether rough references and shown temperatures will do as they are. */
  takesShown?: boolean;
}

export const sourceOf = ({ calibration }: State, offers: EvidenceOffers): Source => calibration.source ?? offers.source;

export function givenIn(state: State, offers: EvidenceOffers, columns?: Columns): Given {
  if (sourceOf(state, offers) === "log") return logEvidence(state, offers, columns);
  const selected = selectedOf(state);
  return { evidence: typedEvidence(state, selected, offers.takesShown).evidence, subjects: [selected], problems: [] };
}

/** The channels whose settings the subjects have, with those that measure their cold junctions. */
export function entriesBehind(state: State, subjects: readonly Entry[]): Entry[] {
  const entries = subjects.map(({ id }) => entryOf(state, id));
  return [...new Set([...entries, ...entries.flatMap((entry) => junctionChain(state, entry))])];
}
