// Takes each file for what it is, says so, and offers the other kinds.
import type { VNode } from "preact";
import { type FileKind, kindOf } from "../../read/kind/kind.js";
import { ThermistryError } from "../../settings/errors.js";
import { libraryWords, spell } from "../../settings/phrase.js";
import { counted, sentence } from "../../settings/words.js";
import { loadProfile } from "../state/channels.js";
import { logKey, openLog } from "../state/log.js";
import { copyOf } from "../state/plain.js";
import type { State } from "../state/state.js";
import { store } from "../state/store.js";
import { currentView, showView, type ViewName } from "../state/view.js";
import { takeTable, turnToLog } from "../views/calibrate/state.js";
import { Button } from "../widgets.js";
import { board, clearNotices, type Notice, type Taken } from "./board.js";
import { readProfile } from "./profile.js";
import { readHead } from "./read.js";
import { SHEET_WORDS } from "./sheet.js";
import { placeByChannelCells, takeSheet } from "./take-sheet.js";

/** In the order of opening: a sheet borrows from the profile, the log takes their channels, a table stays in view. */
const NOUNS: Record<FileKind, string> = { profile: "profile", sheet: "sheet of sensors", log: "log", table: "table" };
const KINDS = Object.keys(NOUNS) as FileKind[];
const MAX_FAULTS_SHOWN = 10;
const KEY_BYTES = 1024;

const TAKERS: Record<FileKind, (file: File, companions: File[]) => Promise<Taken>> = {
  sheet: takeSheet,
  async profile(file) {
    const profile = await readProfile(file);
    const name = file.name.replace(/\.gz$/i, "");
    return {
      recipe: (draft) => loadProfile(draft, profile, name),
      remark: ` of ${counted(Object.keys(profile.channels).length, "channel")}`,
      holds: ({ profileName }) => profileName === name,
    };
  },
  table: async (file) => ({ recipe: ({ calibration }) => takeTable(calibration, file), view: "Calibrate" }),
  async log(file) {
    const key = logKey(file.name, new Uint8Array(await file.slice(0, KEY_BYTES).arrayBuffer()));
    const isEvidence = currentView() === "Calibrate" || currentView() === "Diagnose";
    return {
      recipe(draft) {
        openLog(draft, file, key);
        if (isEvidence) turnToLog(draft.calibration);
      },
      view: isEvidence ? undefined : "Convert",
      holds: ({ log }) => log?.file === file,
    };
  },
};

/** A file is mended outside the page, so its settings keep the names that they have in it. */
function reasonOf(error: unknown, kind?: FileKind): string {
  if (!(error instanceof ThermistryError)) return error instanceof Error ? error.message : String(error);
  const vocabulary = kind === "sheet" ? SHEET_WORDS : libraryWords;
  const faults = error.issues.slice(0, MAX_FAULTS_SHOWN).map(({ phrase }) => spell(phrase, vocabulary));
  const hidden = error.issues.length - faults.length;
  if (hidden > 0) faults.push(`it has ${counted(hidden, "more fault")}`);
  return faults.map((fault, i) => (i === 0 ? fault.replace(/[^.?]$/, "$&.") : sentence(fault))).join(" ");
}

/** Files are opened one after another, so that a slow one cannot land on a later one. */
let queue: Promise<unknown> = Promise.resolve();

function enqueue(work: () => Promise<unknown>): void {
  board.set({ openings: board.openings + 1 });
  queue = queue
    .then(work)
    .then(placeByChannelCells)
    .catch(reportError)
    .finally(() => board.set({ openings: board.openings - 1 }));
}

interface Offer {
  file: File;
  companions: File[];
  /** What it was taken for, or refused as. */
  kind?: FileKind;
  /** Puts back what it replaced. */
  revert?(): void;
}

function OtherKinds({ file, companions, kind, revert }: Offer): VNode {
  function retake(other: FileKind): void {
    if (board.openings > 0) return;
    revert?.();
    enqueue(() => take(file, other, companions));
  }
  return (
    <span class="offers">
      {kind ? "Or open it as a" : "Open it as a"}
      {KINDS.toReversed()
        .filter((other) => other !== kind)
        .map((other) => (
          <Button key={other} class="quiet" aria-label={`Open as a ${other}`} onPress={() => retake(other)}>
            {other}
          </Button>
        ))}
    </span>
  );
}

function tell(offer: Offer, words: string, notice: Partial<Notice>): void {
  const content = (
    <>
      <span>
        <strong>{offer.file.name}</strong>
        {sentence(words)}
      </span>
      {offer.file.size > 0 && <OtherKinds {...offer} />}
    </>
  );
  board.show({ ...notice, subject: offer.file, content });
}

/** Takes back each part of the state that the step changed, unless that has changed again since. */
function reverting(before: State, after: State, view: ViewName): () => void {
  return () => {
    const untouched = (Object.keys({ ...before, ...after }) as (keyof State)[]).filter(
      (part) => store.state[part] === after[part],
    );
    store.edit((draft) =>
      Object.assign(draft, Object.fromEntries(untouched.map((part) => [part, copyOf(before[part])]))),
    );
    showView(view);
  };
}

async function take(file: File, kind: FileKind, companions: File[]): Promise<Set<File> | undefined> {
  try {
    const { recipe, view = currentView(), remark = "", used, ...notice } = await TAKERS[kind](file, companions);
    const before = store.state;
    store.edit(recipe);
    const revert = reverting(before, store.state, currentView());
    if (view !== currentView()) showView(view);
    tell({ file, companions, kind, revert }, ` was opened as a ${NOUNS[kind]}${remark}`, notice);
    return used;
  } catch (error) {
    tell({ file, companions, kind }, ` was not opened as a ${NOUNS[kind]}: ${reasonOf(error, kind)}`, {
      isProblem: true,
    });
    return undefined;
  }
}

async function sort(file: File, companions: File[]): Promise<FileKind | undefined> {
  try {
    const kind = await kindOf((maxBytes) => readHead(file, maxBytes));
    if (kind) return kind;
    throw new Error(file.size === 0 ? "it is empty" : "it does not look like a log, a profile, a sheet or a table");
  } catch (error) {
    tell({ file, companions }, ` was not opened: ${reasonOf(error)}`, { isProblem: true });
    return undefined;
  }
}

/** A log and a table can look alike, so between those two the kind that the user `asked` for wins. */
export function openFiles(files: File[], asked?: "log" | "table"): void {
  enqueue(async () => {
    clearNotices();
    const found = await Promise.all(files.map((file) => sort(file, files)));
    const kinds = found.map((kind) =>
      files.length === 1 && (kind === "log" || kind === "table") ? (asked ?? kind) : kind,
    );
    const used = new Set<File>();
    const earlierIds = new Set(store.state.entries.map(({ id }) => id));
    for (const kind of KINDS) {
      const [first, ...others] = files.filter((file, i) => kinds[i] === kind && !used.has(file));
      if (!first) continue;
      for (const file of (await take(first, kind, files)) ?? []) used.add(file);
      if (others.length === 0) continue;
      const names = others.length === 1 ? others[0].name : counted(others.length, "other file");
      board.show({ subject: others[0], content: `One ${NOUNS[kind]} is open at a time, so ${names} stayed closed.` });
    }
    // Channels that come with a log count its columns, and not those of the log that it replaces.
    store.edit(({ entries }) => {
      for (const entry of entries) if (!earlierIds.has(entry.id)) entry.placedIn = undefined;
    });
  });
}
