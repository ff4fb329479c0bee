// The limit for any Node program: it reads the input, and writes as many bytes as the conversion does.
import { fstatSync, openSync, readSync, writeSync } from "node:fs";

const [input, output] = [openSync(process.argv[2], "r"), openSync(process.argv[3], "w")];
const growth = Number(process.argv[4]) / fstatSync(input).size;
const buffer = new Uint8Array(2 ** 22);
for (let size = readSync(input, buffer, 0, 2 ** 20, null); size > 0; size = readSync(input, buffer, 0, 2 ** 20, null)) {
  writeSync(output, buffer, 0, Math.round(size * growth));
}
