import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

/** Throws unless the two outputs have the same readings, and temperatures within one step of the last decimal. */
export async function compareOutputs(ours: string, theirs: string): Promise<void> {
  const theirLines = createInterface(createReadStream(theirs))[Symbol.asyncIterator]();
  const numbers = (line: string): number[] =>
    line
      .split(/[,;]/)
      .slice(1)
      .map((cell) => Number.parseFloat(cell));
  for await (const line of createInterface(createReadStream(ours))) {
    const other: string = (await theirLines.next()).value ?? "";
    if (line === other) continue;
    const [found, expected] = [numbers(line), numbers(other)];
    const agrees =
      found.length === expected.length &&
      found.every((value, i) => Math.abs(value - expected[i]) < (i < 4 ? 1e-9 : 0.0101));
    if (!agrees) throw new Error(`the outputs differ:\n${line}\n${other}`);
  }
  if (!(await theirLines.next()).done) throw new Error("the outputs differ in length");
}

/** Throws unless a sample of rows, in any form of log, has the temperatures that `celsiusOf` gives. */
export async function checkOutput(path: string, celsiusOf: (reading: number) => number): Promise<void> {
  let row = 0;
  for await (const line of createInterface(createReadStream(path))) {
    if (row++ % 101 !== 1) continue;
    const cells = line
      .split(line.includes(";") ? ";" : ",")
      .map((cell) => Number.parseFloat(cell.replaceAll('"', "").replace(",", ".")));
    for (let channel = 1; channel <= 4; channel++) {
      const [found, expected] = [cells[channel + 4], celsiusOf(cells[channel])];
      if (!(Object.is(found, expected) || Math.abs(found - expected) < 0.006))
        throw new Error(`row ${row} is wrong: ${line}`);
    }
  }
}
