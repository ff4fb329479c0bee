import { onTestFinished, vi } from "vitest";
import { BatchConverter } from "../../src/log/run/batch.js";

/** Gives a way to ask how many rows the kernels have taken since. */
export function watchFastRows() {
  const spy = vi.spyOn(BatchConverter.prototype, "convert");
  spy.mockClear();
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.results.reduce((rows, { type, value }) => rows + (type === "return" ? value : 0), 0);
}
