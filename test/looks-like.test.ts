// What the survey says of a log's columns, before any channel is known.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { looksLikeWords } from "../src/jobs/looks-like.js";
import { surveyColumns } from "../src/jobs/survey-log.js";
import { sharedPath } from "./support/outside.js";

const survey = (log) => surveyColumns(async () => new Blob([log]).stream(), {});

test.for([
  ["adc", "512 514 511", "perhaps counts of 10 bits or more"],
  ["ch0", "1023 1000 1010", "perhaps counts of 10 bits or more"],
  ["ch0", "1024 1000 1010", "perhaps counts of 12 bits or more"],
  ["ch0", "510 511 512", "perhaps counts of 10 bits or more"],
  ["ch0", "-2049 100 7", "perhaps counts of 14 bits or more"],
  ["temp", "2048 2040 2051", "perhaps counts of 12 bits or more"],
  ["probe (counts)", "12 15 11", "counts of 8 bits or more"],
  ["adc", "512.25 NaN 514.5", "perhaps counts of 10 bits or more"],
  ["adc", "1.65 1.66 1.64", "perhaps volts"],
  ["Temp sensor (V)", "1.65 1.66 1.64", "volts"],
  ["tc_mV", "1 2 3", "millivolts"],
  ["emf [µV]", "1000 1010 990", "microvolts"],
  ["R (kΩ)", "10.1 10.2 9.9", "kilohms"],
  ["ntc_ohms", "10000 10020 9990", "ohms"],
  ["resistance", "27.2 27.3 27.1", "perhaps ohms or kilohms"],
  ["TempF", "77 78 76", "a temperature already"],
  ["temperature", "21.5 21.6 21.4", "perhaps a temperature already"],
  ["reference_c", "70.0 68.375 66.8", "perhaps a temperature already"],
  ["Probe C", "512 514 511", "perhaps counts of 10 bits or more"],
  ["I [A]", "0.5 0.6 0.4", "unclear"],
  ["x", "27.2 27.3 27.1", "unclear"],
  ["flag", "1 1 1", "unclear"],
  ["x", "0 1 2 3", "a row counter or a clock"],
  ["word", "0x0190 0x0191 0x018F", "hexadecimal words"],
  ["word", "0190 0191 018F", "hexadecimal words"],
  ["x", "1e3 2e3 1e3", "perhaps counts of 12 bits or more"],
  ["note", "bad fed ace", "text"],
  ["sensor", "top low top low", "ids"],
  ["x", "NaN NaN NaN", "empty"],
  ["end", "12:00:01 12:00:02 12:00:03", "a time"],
])("%s of %s is %s", async ([heading, cells, words]) => {
  const rows = cells.split(" ").map((cell, i) => `2024-05-01 10:00:0${i},7.5,${cell}\n`);
  const [time, , column] = await survey(`time,other,${heading}\n${rows.join("")}`);
  expect(time.looksLike).toEqual({ kind: "time" });
  expect(looksLikeWords(column.looksLike)).toBe(words);
});

test.for([
  ["five-sensors-long-form.csv", "time ids counts"],
  ["divider-with-supply-column.csv", "volts volts"],
  ["ina228-vs-pt104-ramp.txt", "time temperature ohms unclear volts"],
  ["max31865-pt100.csv", "unclear counter time time ohms temperature temperature hexadecimal text"],
  ["campbell-toa5-bowdoin.dat", "time counter unclear ohms"],
  ["rpi-divider-vs-ds18b20.csv", "time unclear volts unclear unclear"],
])("the real log %s starts with %s", async ([file, kinds], context) => {
  const columns = await survey(readFileSync(sharedPath(context, `data/logs/${file}`)));
  const expected = kinds.split(" ");
  expect(columns.slice(0, expected.length).map(({ looksLike }) => looksLike.kind)).toEqual(expected);
});
