// Writes the shapes of rows as the steps that assembly/log/match.ts follows.
import {
  LINE_END,
  NO_PARENT,
  NOTHING,
  STATUS_LINE_END,
  STEP_BYTES,
  STEP_CLOSES_AT,
  STEP_LENGTH_AT,
  STEP_LITERAL_BYTES,
  STEP_OPENS_AT,
  STEP_OTHER_AT,
  STEP_PARENT_AT,
  STEP_VALUE_AT,
} from "../../../assembly/log/steps.js";
import { LOG_TEMPLATE_BYTES } from "../../../assembly/memory.js";

export {
  DIGITS,
  JSON_HEXADECIMAL,
  JSON_READING,
  JSON_VALUE,
  LABELLED_NUMBER,
  LABELLED_VALUE,
  NO_BRACE,
  NO_SIGN,
} from "../../../assembly/log/steps.js";

const ZERO = 0x30;
const ANY_BYTE = 0xff;

/** A shape has a slot for each value that is wanted. Each is a cell, with another cell before it and two after the last. */
export const cellOfSlot = (slot: number): number => 2 * slot + 1;
export const cellsOfSlots = (slots: number): { cells: number; width: number } => ({
  cells: cellOfSlot(slots) + 1,
  width: cellOfSlot(slots),
});

export type Steps = readonly Uint8Array[];

/** Takes a row's parts from left to right. */
export class ShapeWriter {
  private readonly steps: Uint8Array[] = [];
  /** The kernel writes this boundary last, so the steps may use it for what nobody wants. */
  private readonly rowEnd: number;
  private step = new Uint8Array(STEP_BYTES);
  private length = 0;

  constructor(slots: number) {
    this.rowEnd = cellsOfSlots(slots).cells;
  }

  literal(bytes: Uint8Array, takesAnyDigits = false): void {
    for (const byte of bytes) {
      if (this.length === STEP_LITERAL_BYTES) this.endStep(NOTHING);
      const isAnyDigit = takesAnyDigits && byte >= 0x30 && byte <= 0x39;
      this.step[STEP_LITERAL_BYTES + this.length] = isAnyDigit ? 9 : 0;
      this.step[this.length++] = isAnyDigit ? ZERO : byte;
    }
  }

  value(kind: number, slot?: number): void {
    if (slot === undefined) this.endStep(kind);
    else this.endStep(kind, cellOfSlot(slot), cellOfSlot(slot) + 1);
  }

  /** The slot's cell is the literal text between these two calls. */
  open(slot: number): void {
    this.endStep(NOTHING, cellOfSlot(slot));
  }

  close(slot: number): void {
    this.endStep(NOTHING, this.rowEnd, cellOfSlot(slot) + 1);
  }

  /** The new cells go before `tail`, which ends the row. A slot that got no value is an empty cell. */
  finish(tail: Uint8Array): Steps {
    this.endStep(tail.length > 0 ? NOTHING : LINE_END, this.rowEnd, this.rowEnd - 1);
    this.literal(tail);
    if (tail.length > 0) this.endStep(LINE_END);
    return this.steps;
  }

  /** For a line that has no reading, and that ends in a value of this kind. */
  finishStatusLine(kind = NOTHING): Steps {
    this.endStep(kind);
    this.endStep(STATUS_LINE_END);
    return this.steps;
  }

  private endStep(value: number, opens = this.rowEnd, closes = this.rowEnd): void {
    const fields = new DataView(this.step.buffer);
    fields.setUint16(STEP_LENGTH_AT, this.length, true);
    fields.setUint16(STEP_VALUE_AT, value, true);
    fields.setUint16(STEP_OPENS_AT, opens, true);
    fields.setUint16(STEP_CLOSES_AT, closes, true);
    this.steps.push(this.step.fill(ANY_BYTE, STEP_LITERAL_BYTES + this.length, 2 * STEP_LITERAL_BYTES));
    this.step = new Uint8Array(STEP_BYTES);
    this.length = 0;
  }
}

interface Branch {
  step: Uint8Array;
  next: Branch[];
}

const isSame = (a: Uint8Array, b: Uint8Array): boolean => a.every((byte, i) => byte === b[i]);

/** A row may have any of the shapes that were added. The kernel tries them in that order. */
export class Template {
  private readonly roots: Branch[] = [];
  private bytes = 0;

  /** Says whether the shape is new, is there already, or does not fit. */
  add(steps: Steps): "added" | "known" | "full" {
    let branches = this.roots;
    let shared = 0;
    for (const step of steps) {
      const known = branches.find((branch) => isSame(branch.step, step));
      if (!known) break;
      branches = known.next;
      shared++;
    }
    if (shared === steps.length) return "known";
    const bytes = this.bytes + STEP_BYTES * (steps.length - shared);
    if (bytes > LOG_TEMPLATE_BYTES) return "full";
    this.bytes = bytes;
    for (const step of steps.slice(shared)) {
      const next: Branch[] = [];
      branches.push({ step, next });
      branches = next;
    }
    return "added";
  }

  pack(): Uint8Array {
    const packed = new Uint8Array(this.bytes);
    const fields = new DataView(packed.buffer);
    // The branches still to be written, the next one last. A row of many values is too deep for recursion.
    const waiting = [{ branches: this.roots, index: 0, parent: NO_PARENT, before: -1 }];
    for (let number = 0, next = waiting.pop(); next; number++, next = waiting.pop()) {
      const { branches, index, parent, before } = next;
      packed.set(branches[index].step, STEP_BYTES * number);
      fields.setUint16(STEP_BYTES * number + STEP_PARENT_AT, parent, true);
      if (index > 0) fields.setUint16(STEP_BYTES * before + STEP_OTHER_AT, number, true);
      if (index + 1 < branches.length) waiting.push({ branches, index: index + 1, parent, before: number });
      if (branches[index].next.length > 0)
        waiting.push({ branches: branches[index].next, index: 0, parent: number, before: -1 });
    }
    return packed;
  }
}
