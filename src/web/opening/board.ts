// The notices under the page's bar. They say what became of each file, and are no part of the work that Undo covers.
import type { ComponentChildren } from "preact";
import type { State } from "../state/state.js";
import type { Recipe } from "../state/store.js";
import type { ViewName } from "../state/view.js";

export interface Notice {
  /** A later notice about the same subject takes its place. */
  subject: unknown;
  content: ComponentChildren;
  isProblem?: boolean;
  /** Lines below, which may wait for another file. */
  details?: ComponentChildren;
  /** It is shown only while this is true. */
  holds?(state: State): boolean;
}

/** A file that is ready to be opened as some kind. */
export interface Taken extends Pick<Notice, "details" | "holds"> {
  recipe: Recipe;
  /** Where to go with it. */
  view?: ViewName;
  /** Follows "was opened as a log". */
  remark?: string;
  /** Other files that it has used. */
  used?: Set<File>;
}

class Board extends EventTarget {
  notices: Notice[] = [];
  /** How many openings are under way or waiting. */
  openings = 0;

  show(notice: Notice): void {
    const at = this.notices.findIndex(({ subject }) => subject === notice.subject);
    this.set({ notices: at < 0 ? [...this.notices, notice] : this.notices.with(at, notice) });
  }

  keep(isKept: (notice: Notice) => boolean): void {
    this.set({ notices: this.notices.filter(isKept) });
  }

  set(changes: Partial<Pick<Board, "notices" | "openings">>): void {
    Object.assign(this, changes);
    this.dispatchEvent(new Event("change"));
  }
}

export const board = new Board();

export const clearNotices = (): void => board.keep(({ details }) => details !== undefined);
