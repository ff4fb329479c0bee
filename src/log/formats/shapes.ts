// The shapes of rows that a reader has lately found plain. The kernels take any row that has one of them.

import { LOG_TEMPLATE_BYTES } from "../../../assembly/memory.js";
import type { BoundColumn } from "../columns.js";
import { cellOfSlot, cellsOfSlots, type Steps, Template } from "../engine/template.js";
import type { Binding, PlainRows } from "./format.js";

/** Up to so many new shapes, and one more for each column, each makes the reader look for the next at once. */
const EAGER_SHAPES = 128;
const MAX_ROWS_PASSED = 256;
/** A longer row is not worth a look, as its shape would seldom fit a template. */
const MAX_SHAPED_ROW_BYTES = LOG_TEMPLATE_BYTES / 2;

export interface Shape {
  steps: Steps;
}

/** Columns that have the same index share the slot of the first. */
export function slotsOf(columns: readonly BoundColumn[]): number[] {
  const firsts = new Map(columns.map(({ index }, slot) => [index, slot] as const).toReversed());
  return columns.map(({ index }) => firsts.get(index) as number);
}

export class Shapes<S extends Shape> {
  /** The oldest first. */
  list: S[] = [];
  private template = new Template();
  private readonly binding: Binding;
  private learnt = 0;
  private rowsPassed = 0;
  private rowsToPass = 0;

  constructor(binding: Binding) {
    this.binding = binding;
  }

  /** Whether the rows have had so many shapes that a template will go on missing them. */
  get areTooMany(): boolean {
    return this.learnt >= EAGER_SHAPES + this.binding.columns.length;
  }

  /** Call it once for each row that could be learnt. Ever fewer are, so that odd rows cost little. */
  isDue(rowBytes: number): boolean {
    if (rowBytes > MAX_SHAPED_ROW_BYTES || this.rowsPassed++ < this.rowsToPass) return false;
    this.rowsPassed = 0;
    // The gap keeps changing, so that it never falls in step with a cycle of lines.
    this.rowsToPass = (this.rowsToPass + 1) % MAX_ROWS_PASSED;
    return true;
  }

  /** Returns whether the template has changed. Where the shape cannot share one with the others, it starts a new one. */
  add(shape: S | undefined, agrees: (a: S, b: S) => boolean = () => true): boolean {
    if (!shape) return false;
    const outcome = this.list.every((other) => agrees(shape, other)) ? this.template.add(shape.steps) : "full";
    if (outcome === "known") return false;
    if (outcome === "full") {
      const template = new Template();
      if (template.add(shape.steps) === "full") return false;
      this.template = template;
      this.list = [];
    }
    this.list.push(shape);
    this.learnt++;
    if (!this.areTooMany) this.rowsToPass = 0;
    return true;
  }

  plainRows(): PlainRows {
    const { binding } = this;
    return {
      binding,
      ...cellsOfSlots(binding.columns.length),
      template: this.template.pack(),
      indexes: slotsOf(binding.columns).map(cellOfSlot),
    };
  }
}
