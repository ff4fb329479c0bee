import type { RequestOf } from "../../jobs/worker.js";
import { junctionChain, selectedOf } from "../../state/channels.js";
import { obstacleTo } from "../../state/problems.js";
import type { State } from "../../state/state.js";
import { type EvidenceOffers, sourceOf } from "../calibrate/evidence.js";
import type { Given } from "../calibrate/log-evidence.js";
import { withStandIn } from "../calibrate/observations.js";

export const DIAGNOSE_OFFERS: EvidenceOffers = { source: "typed", takesShown: true };

/** Its key among the reference errors. One that was given for a guess says nothing of a log's thermometer. */
export const referenceKey = (state: State): string =>
  sourceOf(state, DIAGNOSE_OFFERS) === "log" ? `log ${state.log?.key}` : `channel ${state.selectedId}`;

/** Or why there is none. Shown temperatures need no ADC. */
export function diagnosisRequest(state: State, { evidence, subjects }: Given): RequestOf<"diagnosis"> | string {
  const entry = subjects[0] ?? selectedOf(state);
  const { name, channel } = entry;
  const hasRaw = typeof evidence !== "string" && ("file" in evidence || evidence.readings.length > 0);
  const obstacle = obstacleTo(state, [hasRaw ? entry : { ...entry, channel: withStandIn(channel) }]);
  if (obstacle || typeof evidence === "string") return obstacle ?? String(evidence);
  const junctions = Object.fromEntries(junctionChain(state, entry).map((each) => [each.name, each.channel]));
  const referenceErrorC = state.calibration.referenceErrorsC[referenceKey(state)];
  return { ...evidence, name, channel, junctions, referenceErrorC };
}
