// A log with no time can look like a table, and a table like a log.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { kindOf } from "../../src/read/kind/kind.js";
import { sharedPath } from "../support/outside.js";

const sorted = (text) => kindOf(async () => ({ bytes: Buffer.from(text), isWhole: true }));
const rows = (header, length, cellsOf) => header + Array.from({ length }, (_, i) => `${cellsOf(i)}\n`).join("");
const ohms = (celsius) => 10000 * Math.exp(3950 * (1 / (celsius + 273.15) - 1 / 298.15));
const count = (celsius) => Math.round((4096 * ohms(celsius)) / (ohms(celsius) + 10000));
const noise = (i) => Math.sin(i * i);
const pair = (celsius) => [celsius.toFixed(2), ohms(celsius).toFixed(1)];
const ramp = (i) => 20 + 0.3 * i + 0.05 * noise(i);
const plateau = (i) => 25 * Math.floor(i / 8);

test.for([
  ["samples from 100", rows("sample,value\n", 60, (i) => [100 + i, 3000 - 20 * i])],
  ["every tenth sample", rows("sample,value\n", 20, (i) => [10 * i, Math.round(3000 * 0.8 ** i)])],
  ["every tenth sample, rising", rows("Sample #,value\n", 30, (i) => [10 * i, 500 + 20 * i])],
  ["samples of a resistance", rows("scan,ohms\n", 30, (i) => [5 * i, 12000 - 150 * i])],
  ["samples of an ADC", rows("sample,adc\n", 30, (i) => [5 * i, 900 - 11 * i])],
  ["a counter beside volts", rows("n,volts\n", 30, (i) => [i, (2 - 0.03 * i).toFixed(2)])],
  ["a counter in another language", rows("Messung,Wert\n", 30, (i) => [5 * i, 3000 - 20 * i])],
  ["falling counts with no header", rows("", 30, (i) => [10 * i, 900 - 10 * i])],
  ["rising counts with no header", rows("", 60, (i) => [i, 500 + 5 * i + (i % 2)])],
  ["a bath that ramps", rows("temp,ohms\n", 100, (i) => pair(ramp(i)))],
  ["a bath that ramps, with no header", rows("", 100, (i) => pair(ramp(i)))],
  ["a bath that ramps, in counts", rows("temp,adc\n", 100, (i) => [ramp(i).toFixed(2), count(ramp(i))])],
  ["a bath that ramps, with row numbers", rows("no,temp,ohms\n", 100, (i) => [i + 1, pair(ramp(i))])],
  ["a bath that dwells", rows("ref (°C),R (Ω)\n", 32, (i) => pair(plateau(i) + 0.03 * noise(i)))],
  ["a bath's set points", rows("bath_c,ch0,ch1\n", 32, (i) => [plateau(i), count(plateau(i)) + (i % 3), 2000])],
])("%s is a log", async ([, text]) => expect(await sorted(text)).toBe("log"));

test.for([
  ["tenths of a degree", rows("T,R\n", 100, (i) => pair(35 + i / 10))],
  ["no header", rows("", 17, (i) => pair(10 * i - 40))],
  ["no header, in °F", rows("", 17, (i) => [18 * i - 40, ohms(10 * i - 40).toFixed(0)])],
  ["headings in another language", rows("Lämpötila,Vastus\n", 17, (i) => pair(10 * i - 40))],
  [
    "ten degrees to a row",
    rows("", 8, (i) => [10 * i, Array.from({ length: 10 }, (_, n) => ohms(10 * i + n).toFixed(0))]),
  ],
  ["numbered rows", rows("sample,temp,ohms\n", 12, (i) => [i + 1, pair(10 * i)])],
  ["a sample's resistance", rows("T,Sample resistance\n", 12, (i) => pair(10 * i))],
  ["measured points", rows("temp,ohms\n", 20, (i) => pair(5 * i + 2 * noise(i)))],
  ["points measured twice", rows("temp,ohms\n", 12, (i) => pair(20 * (i >> 1) + 0.02 * (i % 2)))],
  ["round resistances", rows("ohms,temp\n", 60, (i) => [100 + i / 4, (0.6397 * i + 6e-5 * i * i).toFixed(2)])],
])("a table with %s is a table", async ([, text]) => expect(await sorted(text)).toBe("table"));

test("a real log beside a reference is still a log without its time", async (context) => {
  const log = readFileSync(sharedPath(context, "data/logs/rpi-divider-vs-ds18b20.csv"), "utf8");
  expect(await sorted(log.replace(/^[^,\n]*,/gm, ""))).toBe("log");
});
