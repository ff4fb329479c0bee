// Whole files in.
import fs from "node:fs";
import { ThermistryError } from "../settings/errors.js";
import { ioError } from "./failure.js";
import { gunzipped } from "./gunzip.js";

export const nameOfInput = (path: string): string => (path === "-" ? "standard input" : path);

/** "-" is standard input. Gzip is unpacked, as any output can be written so. */
export async function readWholeFile(path: string, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of gunzipped(path === "-" ? process.stdin : fs.createReadStream(path))) {
      size += chunk.length;
      if (size > maxBytes) {
        throw new ThermistryError(
          "limit-exceeded",
          `${nameOfInput(path)} is over the limit of ${maxBytes / 2 ** 20} MiB`,
        );
      }
      chunks.push(Buffer.from(chunk));
    }
  } catch (error) {
    throw ioError(`read ${nameOfInput(path)}`, error);
  }
  return Buffer.concat(chunks);
}
