// Builds an exported header for a microcontroller, and runs it on simavr.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const STRICT_FLAGS = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"];

/** What an ATmega328P has left beside the program that runs a header. */
export const AVR_FLASH_BYTES = 32000;

const PROCESSORS = {
  avr: { prefix: "avr-", flags: ["-mmcu=atmega328p"] },
  "cortex-m0": {
    prefix: "arm-none-eabi-",
    flags: ["-mcpu=cortex-m0", "-mthumb", "-ffreestanding", "-nostdlib", "-Wl,--entry=main"],
  },
};

export type Processor = keyof typeof PROCESSORS;

/** Kept in a file of its own, so that the compiler cannot merge it with its caller. */
const CONVERSION = `#include "ntc.h"
int16_t convert(int16_t word) { return ntc_convert((COUNT)word); }
`;

const NO_CONVERSION = `#include <stdint.h>
int16_t convert(int16_t word) { return word; }
`;

const ONE_CALL = `#include <stdint.h>
int16_t convert(int16_t word);
volatile int16_t port;
int main(void) { for (;;) port = convert(port); }
`;

/** Prints result and cycles as a line of eight letters, a to p, for each count. Timer 1 counts the cycles. */
const EVERY_COUNT = `#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <stdint.h>
int16_t convert(int16_t word);
static void put(uint16_t word) {
    for (uint8_t i = 0; i < 4; i++, word = (uint16_t)(word << 4)) UDR0 = (uint8_t)('a' + (word >> 12));
}
int main(void) {
    UCSR0B = 1 << TXEN0;
    TCCR1B = 1;
    const uint16_t idle = TCNT1;
    const uint16_t reading_cycles = (uint16_t)(TCNT1 - idle);
    for (int32_t count = FROM; count <= TO; count += STEP) {
        const uint16_t start = TCNT1;
        const int16_t result = convert((int16_t)count);
        const uint16_t end = TCNT1;
        put((uint16_t)result);
        put((uint16_t)(end - start - reading_cycles));
        UDR0 = '\\n';
    }
    cli();
    sleep_mode();
}
`;

function withProgram<T>(processor: Processor, files: Record<string, string>, use: (path: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "thermistry-mcu-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const { prefix, flags } = PROCESSORS[processor];
    const sources = Object.keys(files).filter((name) => name.endsWith(".c"));
    const trim = ["-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"];
    execFileSync(`${prefix}gcc`, [...flags, ...STRICT_FLAGS, ...trim, ...sources, "-lgcc", "-o", "program.elf"], {
      cwd: folder,
    });
    return use(join(folder, "program.elf"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function conversionFiles(header: string): Record<string, string> {
  const type = header.includes("ntc_convert(int16_t") ? "int16_t" : "uint16_t";
  return { "ntc.h": header, "convert.c": CONVERSION.replaceAll("COUNT)", `${type})`) };
}

export interface Footprint {
  flashBytes: number;
  ramBytes: number;
}

function programSize(processor: Processor, files: Record<string, string>): Footprint {
  return withProgram(processor, { ...files, "main.c": ONE_CALL }, (path) => {
    const report = execFileSync(`${PROCESSORS[processor].prefix}size`, [path], { encoding: "utf8" });
    const [text, data, bss] = report.split("\n")[1].trim().split(/\s+/).map(Number);
    return { flashBytes: text + data, ramBytes: data + bss };
  });
}

const emptySizes: Partial<Record<Processor, Footprint>> = {};

/** What the conversion adds to a program: code, constants, and the compiler's routines that it calls. */
export function footprint(processor: Processor, header: string): Footprint {
  emptySizes[processor] ??= programSize(processor, { "convert.c": NO_CONVERSION });
  const [empty, full] = [emptySizes[processor], programSize(processor, conversionFiles(header))];
  return { flashBytes: full.flashBytes - empty.flashBytes, ramBytes: full.ramBytes - empty.ramBytes };
}

export interface Simulation {
  counts: number[];
  results: Int16Array;
  /** The slowest call, with the call and the return. */
  worstCycles: number;
}

/** Runs a header named `ntc` on a simulated ATmega328P. */
export function simulate(header: string, fromCount: number, toCount: number, step = 1): Simulation {
  const main = `#define FROM (${fromCount}L)\n#define TO (${toCount}L)\n#define STEP ${step}\n${EVERY_COUNT}`;
  const output = withProgram("avr", { ...conversionFiles(header), "main.c": main }, (path) => {
    const options = { encoding: "utf8", maxBuffer: 2 ** 26, timeout: 120_000 } as const;
    const { stdout, stderr, error } = spawnSync("simavr", ["-m", "atmega328p", "-f", "16000000", path], options);
    if (error) throw error;
    return stdout + stderr;
  });
  const word = (letters: string): number =>
    [...letters].reduce((sum, letter) => 16 * sum + letter.charCodeAt(0) - 97, 0);
  const lines = [...output.matchAll(/([a-p]{4})([a-p]{4})\.*$/gm)];
  const counts = Array.from({ length: Math.floor((toCount - fromCount) / step) + 1 }, (_, i) => fromCount + i * step);
  if (lines.length !== counts.length)
    throw new Error(`simavr gave ${lines.length} of ${counts.length} results:\n${output.slice(-400)}`);
  return {
    counts,
    results: Int16Array.from(lines, (line) => word(line[1])),
    worstCycles: lines.reduce((worst, line) => Math.max(worst, word(line[2])), 0),
  };
}
