// Makes a sheet's rows the channels, and offers what they still need.
import type { VNode } from "preact";
import type { Channel } from "../../index.js";
import { counted } from "../../settings/words.js";
import { propose } from "../changes/change.js";
import { joined } from "../format.js";
import { preview } from "../jobs/survey.js";
import { selectedOf } from "../state/channels.js";
import { type Entry, madeUpFields, newEntry } from "../state/entry.js";
import { copyOf, isSame } from "../state/plain.js";
import { channelProblem } from "../state/problems.js";
import type { State } from "../state/state.js";
import { store, useAppState } from "../state/store.js";
import { vocabularyOf } from "../vocabulary.js";
import { Button, Warnings } from "../widgets.js";
import type { Taken } from "./board.js";
import { Pairing, type RowsById, unplaced } from "./pairing.js";
import { type OpenSheet, openSheet } from "./sheet.js";

type Settings = Partial<Channel>;

function usersOwn(entry: Entry): Settings {
  const madeUp: string[] = madeUpFields(entry);
  return Object.fromEntries(Object.entries(entry.channel).filter(([field]) => !madeUp.includes(field)));
}

const fieldsChanged = (before: Settings, after: Settings): (keyof Channel)[] =>
  (Object.keys(after) as (keyof Channel)[]).filter((field) => !isSame(after[field], before[field]));

/** Gives the channel these settings, but for those that the user has changed since it had `former`. */
function rebase(entry: Entry, former: Settings, settings: Settings): void {
  const edits = fieldsChanged(former, entry.channel).map((field) => [field, entry.channel[field]]);
  // The command writes the column first.
  entry.channel = { column: undefined, ...copyOf(settings), ...Object.fromEntries(edits) };
}

interface SheetProps {
  sheet: OpenSheet;
  /** The channels that its rows became, in their order. */
  opened: Entry[];
  lenderName: string;
}

const rowsById = ({ sheet, opened }: SheetProps): RowsById => new Map(opened.map(({ id }, i) => [id, sheet.rows[i]]));

function Borrowing({ sheet, opened, lenderName }: SheetProps): VNode | null {
  const { entries } = useAppState();
  const fields = opened.flatMap(({ id, channel }, i) => {
    const now = entries.find((entry) => entry.id === id)?.channel;
    return fieldsChanged(sheet.rows[i].channel, channel).filter((field) => isSame(now?.[field], channel[field]));
  });
  if (fields.length === 0) return null;
  function takeNothing(draft: State): void {
    for (const entry of draft.entries) {
      const i = opened.findIndex(({ id }) => id === entry.id);
      if (i >= 0) rebase(entry, opened[i].channel, sheet.rows[i].channel);
    }
  }
  const borrowed = joined([...new Set(fields)].map((field) => vocabularyOf([])({ field })));
  return (
    <div class="actions">
      {`Where a row leaves them out, “${lenderName}” gave ${borrowed}.`}
      <Button class="quiet" onPress={() => store.edit(takeNothing)}>
        Use the sheet alone
      </Button>
    </div>
  );
}

function Filling({ sheet, opened }: SheetProps): VNode | null {
  const state = useAppState();
  const selected = selectedOf(state);
  const rowOf = ({ id }: Entry): number => opened.findIndex((each) => each.id === id);
  const isUnfinished = (entry: Entry): boolean => rowOf(entry) >= 0 && channelProblem(entry.channel) !== undefined;
  const { length } = state.entries.filter(isUnfinished);
  if (length === 0) return null;
  async function fillIn(): Promise<void> {
    const channels = await sheet.completedBy(selected.channel, sheet.rows[rowOf(selected)]?.name ?? selected.name);
    propose("Take the settings", (draft) => {
      for (const entry of draft.entries.filter(isUnfinished))
        rebase(entry, sheet.rows[rowOf(entry)].channel, channels[rowOf(entry)]);
    });
  }
  return (
    <div class="actions">
      {`${counted(length, "channel")} ${length === 1 ? "needs" : "need"} settings that the sheet leaves out.`}
      {channelProblem(selected.channel) ? (
        length > 1 && " Complete one, and the others can take them from it."
      ) : (
        <Button onPress={fillIn}>{`Take them from “${selected.name}”`}</Button>
      )}
    </div>
  );
}

let lastRows: RowsById = new Map();

/** After a sheet or a log is opened: a row whose name the log lacks takes the column that its Channel cell names. */
export async function placeByChannelCells(): Promise<void> {
  const { log } = store.state;
  if (!log || ![...lastRows.values()].some(({ spareColumn }) => spareColumn)) return;
  const columns = await preview(log).catch(() => []);
  store.edit((draft) => {
    for (const entry of unplaced(draft, lastRows, columns)) {
      const column = lastRows.get(entry.id)?.spareColumn;
      if (columns.some(({ name }) => name === column)) entry.channel = { column, ...entry.channel };
    }
  });
}

export async function takeSheet(file: File, companions: File[]): Promise<Taken> {
  const sheet = await openSheet(file, companions);
  const lender = selectedOf(store.state);
  const channels = await sheet.completedBy(usersOwn(lender), lender.name);
  const opened = sheet.rows.map(({ name }, i) => newEntry(name, channels[i]));
  const props = { sheet, opened, lenderName: lender.name };
  const rows = rowsById(props);
  lastRows = rows;
  return {
    recipe(draft) {
      draft.rest = { version: 1 };
      draft.entries = copyOf(opened);
      draft.profileName = `${file.name.replace(/(?:\.\w+)?(?:\.gz)?$/i, "")}.json`;
    },
    remark: `, with ${counted(sheet.rows.length, "row")}`,
    used: sheet.tables,
    holds: ({ entries }) => entries.some(({ id }) => rows.has(id)),
    details: (
      <div class="details">
        <Warnings warnings={sheet.warnings} />
        <Borrowing {...props} />
        <Filling {...props} />
        <Pairing rows={rows} />
      </div>
    ),
  };
}
