// A hidden file beside the output, which takes the output's name only when it is whole.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";

import { IoError } from "./failure.js";

/** A virus scanner or an indexer holds a new file for a moment. */
const RENAME = { tries: 20, pauseMs: 50 };

/** It blocks, so that it serves in a signal's handler too. */
export const pause = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Windows renames nothing from or over a file that a program has open. */
const isHeldOpen = (error: unknown): boolean =>
  process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");

function rename(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!isHeldOpen(error) || tries === RENAME.tries) throw error;
      pause(RENAME.pauseMs);
    }
  }
}

export class Draft {
  readonly fd: number;
  readonly path: string;
  private readonly target: string;
  private isOpen = true;

  /** `mode` is that of the file to be replaced. */
  constructor(target: string, mode?: number) {
    this.target = target;
    this.path = join(dirname(target), `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.part`);
    this.fd = fs.openSync(this.path, "wx", mode);
    try {
      if (mode !== undefined) fs.fchmodSync(this.fd, mode);
    } catch {
      // FAT, as on a logger's card, has no modes. The file was made no more open than the old one.
    }
  }

  /** A network file system may report a failed write only here. */
  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    fs.closeSync(this.fd);
  }

  commit(): void {
    this.close();
    try {
      rename(this.path, this.target);
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
      // The input may have been live, and so the output is kept.
      const kept = this.keep("new");
      throw new IoError(`cannot replace ${this.target}, which another program may have open; the output is in ${kept}`);
    }
  }

  /** Gives run.csv's draft the first free name of run.partial.csv, run.partial-2.csv and so on, and returns it. */
  keep(word = "partial"): string {
    this.close();
    for (let count = 1; ; count++) {
      const mark = count === 1 ? `.${word}` : `.${word}-${count}`;
      const path = join(dirname(this.target), basename(this.target).replace(/(\.\w+)?(\.gz)?$/i, `${mark}$&`));
      if (fs.lstatSync(path, { throwIfNoEntry: false })) continue;
      rename(this.path, path);
      return path;
    }
  }

  discard(): void {
    try {
      this.close();
    } finally {
      fs.rmSync(this.path, { force: true });
    }
  }
}
