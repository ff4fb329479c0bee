// The open log as evidence: its column of true temperatures, and which sensors are held against it.
import type { Channel } from "../../../index.js";
import { listedIndexes } from "../../../jobs/known-temperatures.js";
import { issuesOf } from "../../../settings/errors.js";
import type { Issue } from "../../../settings/issue.js";
import type { Evidence } from "../../jobs/evidence.js";
import { orderedOf, selectedOf, unusedName, usedOf } from "../../state/channels.js";
import { type Entry, isBlank, sharedSettings, wantedColumn } from "../../state/entry.js";
import { type Column, indexOfColumn, readsColumn } from "../../state/needs.js";
import type { OpenLog, State } from "../../state/state.js";
import type { LogAnswers } from "./state.js";
import { MARKED } from "./typed-evidence.js";

/** Not `vref` or `ref_ohms`, which belong to a circuit. */
const REFERENCE_NAME =
  /^(t|temp)?[\W_]*(ref(erence)?|true|bath|actual)[\W_]*(t|temp(erature)?)?[\W_]*(deg)?[cfk]?\W*$/i;

export type Columns = readonly { name: string; column: Column }[];

export interface LogOffers {
  /** Whether it can take several sensors at once. */
  hasMany?: boolean;
  /** Whether it can match those to their mean. */
  hasMean?: boolean;
}

export interface Given {
  /** Or why there is none. */
  evidence: Evidence | string;
  /** The sensors, as channels on the columns that are read. Each has the id of the channel whose settings it has. */
  subjects: Entry[];
  problems: readonly Issue[];
  /** The channels whose columns must be asked for. */
  unplaced?: Entry[];
}

export const columnIndex = (entry: Entry, columns: Columns): number => indexOfColumn(wantedColumn(entry), columns);

export const isLost = (entry: Entry, columns: Columns): boolean =>
  readsColumn(entry) && columnIndex(entry, columns) < 0;

/** Those that are in force, as far as this task offers them. */
export function answersAbout({ calibration, log }: State, offers: LogOffers, columns: Columns): LogAnswers {
  const answers = calibration.logs[(log as OpenLog).key] ?? {};
  const scope = (offers.hasMany && answers.scope) || "selected";
  if (offers.hasMean && answers.isMean) return { ...answers, scope, reference: undefined, temperatureUnit: undefined };
  const likely = columns.filter(({ name }) => REFERENCE_NAME.test(name));
  const chosen = columns.find(({ column }) => column === answers.reference);
  const reference = (chosen ?? (likely.length === 1 ? likely[0] : undefined))?.column;
  return { ...answers, scope, reference, isMean: false };
}

/** A column that a channel reads is that channel's. Any other becomes a new one, with the selected one's settings. */
function listedSubjects(state: State, indexes: readonly number[], columns: Columns): Entry[] {
  const lender = selectedOf(state);
  const lent = { ...sharedSettings(lender.channel), ...(lender.channel.where && { where: lender.channel.where }) };
  const readers = columns.map((): Entry[] => []);
  for (const entry of orderedOf(state).filter(readsColumn)) readers[columnIndex(entry, columns)]?.push(entry);
  const entries = [...state.entries];
  return [...new Set(indexes)].flatMap((index) => {
    const { name: heading, column } = columns[index];
    const borrower = (name: string, own: Partial<Channel>): Entry => ({
      ...lender,
      name,
      channel: { ...lent, ...own } as Channel,
    });
    const found = readers[index];
    if (found.length > 0) return found.map((entry) => (isBlank(entry) ? borrower(entry.name, entry.channel) : entry));
    entries.push(borrower(unusedName({ ...state, entries }, heading), { column }));
    return entries.slice(-1);
  });
}

function subjectsOf(state: State, answers: LogAnswers, columns: Columns): Entry[] {
  const { scope, column: list, reference, lookedAt } = answers;
  if (scope === "all") return usedOf(state);
  if (scope === "columns") return list ? listedSubjects(state, listedIndexes(list, columns, reference), columns) : [];
  const selected = selectedOf(state);
  const column = lookedAt?.[selected.id];
  return [column === undefined ? selected : { ...selected, channel: { ...selected.channel, column } }];
}

/** The subjects that are not channels yet. */
export const newcomers = ({ entries }: State, subjects: readonly Entry[]): Entry[] =>
  subjects.filter(({ name }) => !entries.some((entry) => entry.name === name));

/** As many channels without a column as columns without a channel, as after a sheet is opened, are surely the same sensors. */
function unplacedOf(state: State, { scope }: LogAnswers, subjects: readonly Entry[], columns: Columns): Entry[] {
  const lost = usedOf(state).filter((entry) => isLost(entry, columns));
  const areListed = lost.length === newcomers(state, subjects).length && lost.some(({ id }) => id !== state.selectedId);
  return scope === "all" || areListed ? lost : [];
}

export function logEvidence(state: State, offers: LogOffers, columns?: Columns): Given {
  const { log } = state;
  const none = (reason: string): Given => ({ evidence: reason, subjects: [], problems: [] });
  if (!log) return none("open a log that has a reference thermometer's column beside the sensor's");
  if (!columns) return none("the log's columns are not known yet");
  const answers = answersAbout(state, offers, columns);
  const { scope, isMean, reference, temperatureUnit } = answers;
  const subjects: Entry[] = [];
  const problems = issuesOf(() => subjects.push(...subjectsOf(state, answers, columns)));
  const unplaced = unplacedOf(state, answers, subjects, columns);
  const lost = [...unplaced, ...subjects].find((entry) => isLost(entry, columns));
  const reason =
    (problems.length > 0 && MARKED) ||
    (!isMean && reference === undefined && "choose the column of true temperatures") ||
    (subjects.length === 0 && (scope === "all" ? "every channel is left out" : "name the sensors' columns")) ||
    (isMean && subjects.length < 2 && "matching takes several sensors") ||
    (lost && `choose the column of readings for “${lost.name}”`);
  return {
    evidence: reason || { file: log.file, format: log.format, reference, temperatureUnit },
    subjects,
    problems,
    unplaced,
  };
}
