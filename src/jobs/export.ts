// Channels as the text of any target.
import { planHeader, profileHeader } from "../export/c/index.js";
import { type FirmwareOptions, writeFirmware } from "../export/firmware/index.js";
import { writeScript } from "../export/script/index.js";
import { JS } from "../export/script/js.js";
import { PYTHON } from "../export/script/python.js";
import { type SqlOptions, writeSql } from "../export/sql/index.js";
import { testVectors } from "../export/vectors.js";
import { approximate, type Plan, type PlanOptions } from "../fixed/index.js";
import { nameOf } from "../fixed/wording.js";
import { modelChannel } from "../model/channel.js";
import { roundedUp } from "../numeric/rounding.js";
import { CHANNEL_FIELDS } from "../settings/channel-fields.js";
import { errorOf, issuesOf, ThermistryError, withinChannel } from "../settings/errors.js";
import { type Issue, issue, restated } from "../settings/issue.js";
import { listOfChoices, phrase, setting, term } from "../settings/phrase.js";
import type { Channel } from "../settings/types.js";
import { type ExportOptions, TARGETS, type Target, type TargetName } from "./export-targets.js";
import { steppedTable } from "./stepped-table.js";

export interface ExportRequest {
  target: TargetName;
  /** One, unless the target takes a profile. Only a single channel may lack a name. */
  channels: { name?: string; channel: Channel }[];
  /** The channels among which SQL finds a cold junction. */
  junctions?: Record<string, Channel>;
  options: ExportOptions;
  plan?: PlanOptions;
  /** The arguments of thermistry that make a header again, which it quotes. */
  command?: readonly string[];
}

export interface ExportedPlan extends Pick<Plan, "scale" | "maxErrorC" | "estimate" | "bytes"> {
  channel?: string;
  name: string;
  /** Its name, error and size in a line. */
  summary: string;
}

export interface ExportResult {
  text: string;
  issues: Issue[];
  plans?: ExportedPlan[];
}

/** The search is the slow part, and a new name does not need another. */
let lastSearch: { key: string; plans: Plan[] } | undefined;

function plansFor({ channels, plan: options }: ExportRequest): Plan[] {
  const key = JSON.stringify([channels, options]);
  if (lastSearch?.key !== key) {
    const plans = channels.map(({ name, channel }) =>
      withinChannel(channels.length > 1 ? name : undefined, () => approximate(channel, options)),
    );
    lastSearch = { key, plans };
  }
  return lastSearch.plans;
}

function exportedPlan(plan: Plan, channel?: string): ExportedPlan {
  const { scale, maxErrorC, estimate, bytes } = plan;
  const name = nameOf(plan);
  const summary = `${name}: within ${roundedUp(maxErrorC)} °C, with ${bytes} bytes of constants`;
  return { channel, name, summary, scale, maxErrorC, estimate, bytes };
}

function fromPlans(request: ExportRequest, write: (plans: Plan[]) => string): ExportResult {
  const { channels } = request;
  const plans = plansFor(request);
  return {
    text: write(plans),
    issues: plans.flatMap(({ issues }, i) =>
      plans.length > 1 ? issues.map((each) => ({ ...each, channel: channels[i].name })) : issues,
    ),
    plans: plans.map((plan, i) => exportedPlan(plan, channels[i].name)),
  };
}

function header({ channels, options, command }: ExportRequest, plans: Plan[]): string {
  if (plans.length === 1) return planHeader(plans[0], options, command);
  return profileHeader(new Map(plans.map((plan, i) => [channels[i].name as string, plan])), options, command);
}

/** A cold junction is a function's argument, so its own channel need not be among those exported. */
function script({ target, channels, options }: ExportRequest): ExportResult {
  const models = channels.map(({ name, channel }) => ({ name, model: modelChannel(channel) }));
  return writeScript(target === "python" ? PYTHON : JS, models, options);
}

function sql({ target, channels: [{ name, channel }], junctions, options }: ExportRequest): ExportResult {
  const column = options.column ?? channel.column ?? name;
  const dialect = target as SqlOptions["dialect"];
  const { text, issues } = writeSql(channel, { ...options, dialect, column, channels: junctions });
  if (column === undefined) {
    const words = phrase`the expression reads a column named "reading"; name yours with ${setting("column")}`;
    issues.unshift(issue("column-assumed", words, { field: "column" }));
  }
  return { text: `${text}\n`, issues };
}

function firmware({ target, channels: [{ name, channel }], options }: ExportRequest): ExportResult {
  const { text, issues } = writeFirmware(channel, { ...options, target: target as FirmwareOptions["target"] }, name);
  return { text, issues };
}

const WRITERS: Record<Target["kind"], (request: ExportRequest) => ExportResult> = {
  c: (request) => fromPlans(request, (plans) => header(request, plans)),
  vectors: (request) => fromPlans(request, ([plan]) => testVectors(plan)),
  table: ({ channels: [{ channel }], options }) => steppedTable(channel, options),
  script,
  sql,
  firmware,
};

const write = (request: ExportRequest): ExportResult => WRITERS[TARGETS[request.target].kind](request);

/** Each is tried with its defaults, so that the list is true. A plan is tried without the search for the best. */
function workingTargets({ channels, junctions }: ExportRequest): TargetName[] {
  const plan = { strategy: "piecewise-linear" } as const;
  const takes = (target: TargetName): boolean =>
    channels.every(
      (each) => issuesOf(() => write({ target, channels: [each], junctions, options: {}, plan })).length === 0,
    );
  return (Object.keys(TARGETS) as TargetName[]).filter(takes);
}

/** Where the target cannot take the channel, the refusal names those that can. */
export function exportChannels(request: ExportRequest): ExportResult {
  try {
    return write(request);
  } catch (error) {
    if (!(error instanceof ThermistryError)) throw error;
    const [first, ...rest] = error.issues;
    const isOfChannel = Object.hasOwn(CHANNEL_FIELDS, first.field?.split(".")[0] ?? "");
    const working = isOfChannel ? workingTargets(request) : [];
    if (working.length === 0 || working.includes(request.target)) throw error;
    const expected = listOfChoices(working);
    const targets = working.flatMap((target, i) => [i < working.length - 1 ? ", " : " or ", term(target)]).slice(1);
    const words = phrase`${first.phrase}. As it is, the channel exports to ${targets}`;
    throw errorOf([restated(first, words, { expected }), ...rest]);
  }
}
