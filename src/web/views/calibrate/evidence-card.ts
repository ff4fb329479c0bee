// Where the true temperatures come from: typed in, or from the open log.

import { type Child, el, refill } from "../../dom.js";
import { fileButton } from "../../files.js";
import type { FieldRow } from "../../form/form.js";
import { withUnit } from "../../format.js";
import type { Evidence } from "../../jobs/evidence.js";
import type { Entry } from "../../state/entry.js";
import { card, note } from "../../widgets.js";
import type { Workspace } from "../../workspace.js";
import { type Choices, type Source, switcher } from "./choices.js";
import { type LogOffers, logEvidence } from "./log-evidence.js";
import { typedEvidence } from "./typed-evidence.js";

const SOURCES: Record<Source, string> = { typed: "Typed", log: "From a log" };
/** A larger log waits for the button, rather than be read again at each keystroke. */
const MAX_UNASKED_BYTES = 2 ** 22;

export interface EvidenceOffers extends LogOffers {
  /** Until the user picks. Where that is the log, typed rows start as raw readings too. */
  source: Source;
  /** A shown temperature is evidence in itself, even one that the channel cannot show. */
  takesShown?: boolean;
}

interface Given {
  evidence: Evidence;
  entries: Entry[];
  columns?: string;
  askFirst?: string;
}

interface EvidenceCard {
  element: HTMLElement;
  rows(): FieldRow[];
  source(): Source;
  /** Gives the evidence, or why there is none. */
  refresh(): Given | string;
}

export function evidenceCard(
  workspace: Workspace,
  choices: Choices,
  offers: EvidenceOffers,
  onChange: () => void,
  ...settings: Child[]
): EvidenceCard {
  const typed = typedEvidence(workspace, offers.source === "log" ? "raw" : "shown", offers.takesShown);
  const log = logEvidence(workspace, offers, onChange);
  const [about, sources, logBox] = [note(), el("div"), el("div", {}, log.element)];
  const source = (): Source => choices.source ?? offers.source;

  function pick(picked: Source): void {
    choices.source = picked;
    onChange();
  }

  function open(file: File): void {
    choices.source = "log";
    workspace.openLog(file);
  }

  function refresh(): Given | string {
    const isTyped = source() === "typed";
    [typed.element.hidden, logBox.hidden] = [!isTyped, isTyped || !workspace.log];
    refill(sources, switcher("Known temperatures", SOURCES, source(), pick));
    refill(about, isTyped ? `For ${workspace.selected.name}` : workspace.log?.file.name);
    if (isTyped) {
      const evidence = typed.refresh();
      return typeof evidence === "string" ? evidence : { evidence, entries: [workspace.selected] };
    }
    const chosen = log.refresh();
    if (typeof chosen === "string" || chosen.evidence.file.size <= MAX_UNASKED_BYTES) return chosen;
    return { ...chosen, askFirst: `Check the settings, then read ${withUnit(chosen.evidence.file.size, "B", 3)}.` };
  }

  const actions = [about, sources, fileButton("Open log", open)];
  return {
    element: card("Known temperatures", actions, typed.element, logBox, ...settings),
    rows: () => (source() === "log" ? log.rows() : []),
    source,
    refresh,
  };
}
