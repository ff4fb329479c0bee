// All that is wrong with a channel.
import type { Channel } from "../../index.js";
import { channelIssuesOf, isChannelName } from "../../jobs/channel.js";
import { type Issue, issue } from "../../settings/issue.js";
import { phrase, setting } from "../../settings/phrase.js";
import { kindOf, quantityOf } from "../editor/change-kind.js";
import { inEditorLabels } from "../problem.js";
import { inLabels } from "../vocabulary.js";
import { junctionChain } from "./channels.js";
import type { Entry } from "./entry.js";
import type { State } from "./state.js";

const PROMPTS = {
  sensor: "choose a sensor",
  circuit: "choose the circuit around the sensor",
  input: "choose what the readings are",
  coldJunction: "give the cold junction's temperature, or where to find it",
};

/** Every channel is asked at each keystroke, and one that has not changed is the same object. */
const known = new WeakMap<Channel, Issue[]>();

export const channelProblem = (channel: Channel): Issue | undefined => channelIssuesOf(channel).map(inEditorLabels)[0];

/** A value that is not there yet is asked for, and is not shown as an error. */
export const isPrompt = ({ code }: Issue): boolean => code === "missing-field";

/** Asks for a field's value in the page's own words. */
export const promptFor = (field: string, words: string): Issue =>
  issue("missing-field", words, { field, reason: [words] });

/** Why the channel cannot be used yet, if so. What a missing value may be is for its field to show. */
export function obstacleIn(name: string, problems: readonly Issue[]): string | undefined {
  const fault = problems.find((problem) => !isPrompt(problem));
  if (fault) return `Channel “${name}” needs correcting first: ${fault.message}`;
  if (problems.length === 0) return undefined;
  const [{ field = "", reason, message }] = problems;
  const lack = reason ? message : inLabels([], phrase`${setting(field)} is missing`);
  return `Channel “${name}” is not set up yet: ${lack}`;
}

function unchosen(entry: Entry): Issue[] {
  const { channel } = entry;
  const quantity = quantityOf(entry);
  const isNeeded = {
    sensor: true,
    circuit: quantity === "ohms" && !kindOf(channel, "circuit"),
    input: quantity !== "register",
    coldJunction: quantity === "emf",
  };
  return (Object.keys(PROMPTS) as (keyof typeof PROMPTS)[])
    .filter((field) => isNeeded[field] && !channel[field])
    .map((field) => promptFor(field, PROMPTS[field]));
}

/** At most one for each field. */
function findProblems(entry: Entry): Issue[] {
  const { channel } = entry;
  // An end that is still empty waits for the sensor's own.
  const hasBothEnds = channel.rangeC?.every((end) => end !== undefined && end !== null);
  const ranged = hasBothEnds ? channel : { ...channel, rangeC: undefined };
  const issues = channelIssuesOf(ranged);
  if (issues.length === 0) return [];
  const problems = [...unchosen(entry), ...issues.map(inEditorLabels)];
  return problems.filter(({ field }, i) => problems.findIndex((other) => other.field === field) === i);
}

function junctionProblem(state: State, entry: Entry): Issue | undefined {
  const source = entry.channel.coldJunction?.channel;
  if (source === undefined) return undefined;
  const chain = junctionChain(state, entry);
  const fault =
    (chain.length === 0 && "is not among the channels") ||
    (chain.includes(entry) && "depends on this channel in turn") ||
    (chain[0].isLeftOut && !entry.isLeftOut && "is left out");
  if (!fault) return undefined;
  return issue("invalid-value", `the cold junction, “${source}”, ${fault}`, { field: "coldJunction.channel" });
}

function nameProblem({ entries }: State, { id, name }: Entry): Issue | undefined {
  const fault =
    (entries.some((other) => other.id !== id && other.name === name) && "another channel has this name") ||
    (!isChannelName(name) && "a name needs 1 to 200 printable characters");
  return fault ? issue("invalid-value", fault, { field: "name" }) : undefined;
}

/** Everything that is wrong with a channel, or still to be given. Never ask it of a draft, which may yet change. */
export function entryProblems(state: State, entry: Entry): Issue[] {
  const own = known.get(entry.channel) ?? findProblems(entry);
  known.set(entry.channel, own);
  return [nameProblem(state, entry), ...own, junctionProblem(state, entry)].filter((each) => each !== undefined);
}

/** Why these channels cannot be used yet, if so. */
export function obstacleTo(state: State, entries: readonly Entry[]): string | undefined {
  return entries.map((entry) => obstacleIn(entry.name, entryProblems(state, entry))).find(Boolean);
}
