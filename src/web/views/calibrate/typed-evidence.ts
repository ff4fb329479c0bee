// A channel's typed rows as evidence.
import type { ReferenceReading } from "../../../calibrate/index.js";
import { isPossibleC, readingThatShows } from "../../../jobs/known-temperatures.js";
import { temperatureShownFor } from "../../../jobs/shown-temperatures.js";
import { type Issue, issue } from "../../../settings/issue.js";
import type { Evidence } from "../../jobs/evidence.js";
import { problemIn } from "../../problem.js";
import type { Entry } from "../../state/entry.js";
import { obstacleTo } from "../../state/problems.js";
import type { State } from "../../state/state.js";
import { hasMoved, isShown, lacksInput, readingOf, withStandIn } from "./observations.js";
import type { Observation } from "./state.js";

export const MARKED = "correct the marked field to see a result";

export interface TypedEvidence {
  /** Or why there is none. */
  evidence: Evidence | string;
  /** Their fields are `value 0`, `trueC 0` and so on. */
  problems: Issue[];
  /** The places of the rows whose temperatures were shown by other settings than the channel has now. */
  moved: number[];
}

const isBlank = ({ value, trueC }: Observation): boolean => value === undefined && trueC === undefined;

/** With `takesShown`, a shown temperature is evidence in itself, even if the channel cannot show it or has no ADC. */
export function typedEvidence(state: State, entry: Entry, takesShown = false): TypedEvidence {
  const { observed: rows = [], channel } = entry;
  const showing = takesShown ? withStandIn(channel) : channel;
  const obstacle = rows.some(isShown)
    ? (obstacleTo(state, [{ ...entry, channel: showing }]) ?? problemIn(() => readingThatShows(showing, 0))?.message)
    : undefined;
  const moved = obstacle ? [] : [...rows.keys()].filter((i) => hasMoved(rows[i], channel));
  const problems: Issue[] = [];
  const readings: ReferenceReading[] = [];
  const shown: ReferenceReading[] = [];

  function add(row: Observation, i: number): void {
    const { trueC, value } = row as { trueC: number; value: number };
    const refuse = (key: string, words: string): unknown =>
      problems.push(issue("invalid-value", words, { field: `${key} ${i}` }));
    const isMoved = moved.includes(i);
    if (typeof trueC === "number" && !isPossibleC(trueC)) refuse("trueC", "no sensor reads such a temperature");
    if (!isShown(row) || obstacle) readings.push([trueC, value]);
    else if (takesShown && !isMoved) shown.push([trueC, value]);
    else {
      const reading = readingOf(row, channel);
      const isStandIn = lacksInput(channel) && lacksInput(row.shownBy ?? channel);
      if (Number.isNaN(reading) && (!isMoved || row.isEarlier))
        refuse("value", `${isMoved ? "the earlier settings" : "this channel"} cannot show that temperature`);
      else if (isStandIn) shown.push([trueC, temperatureShownFor(showing, reading)]);
      else readings.push([trueC, reading]);
    }
  }

  rows.forEach((row, i) => {
    if (!isBlank(row)) add(row, i);
  });
  const values = rows.filter((row) => !isBlank(row)).flatMap(({ value, trueC }) => [value, trueC]);
  const reason =
    ((problems.length > 0 || values.some((value) => typeof value === "string")) && MARKED) ||
    obstacle ||
    (moved.some((i) => !rows[i].isEarlier) && "say which settings showed those temperatures") ||
    ((values.length === 0 || values.includes(undefined)) &&
      `type what “${entry.name}” reads, and the true temperature`);
  return { evidence: reason || (takesShown ? { readings, shown } : { readings }), problems, moved };
}
