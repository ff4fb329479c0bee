// The exported C on a simulated ATmega328P, where int has 16 bits and float is done in software.
import { beforeEach, expect, test } from "vitest";
import { AVR_FLASH_BYTES, footprint, simulate } from "../../bench/mcu/toolchain.js";
import { toC } from "../../src/export/c/index.js";
import { approximate, compareStrategies, STRATEGY_NAMES } from "../../src/fixed/index.js";
import { program } from "../support/outside.js";
import { CASES, firstDifference, murata } from "./channels.js";

beforeEach((context) => {
  for (const name of ["avr-gcc", "avr-size", "simavr"]) program(context, name);
});

/** Returns the cycles of the slowest count. */
function expectAvrToMatch(plan, fromCount, toCount, step) {
  const { counts, results, worstCycles } = simulate(toC(plan), fromCount, toCount, step);
  expect(firstDifference(results, plan.evaluate(counts)), plan.strategy).toBe(-1);
  expect(Math.abs(plan.estimate.avrCycles / worstCycles - 1), `${plan.strategy} cycles`).toBeLessThan(0.15);
  return worstCycles;
}

function expectFlashAsEstimated(plan) {
  const { flashBytes, ramBytes } = footprint("avr", toC(plan));
  expect(ramBytes, plan.strategy).toBe(0);
  expect(Math.abs(plan.estimate.avrFlashBytes / flashBytes - 1), `${plan.strategy} flash`).toBeLessThan(0.15);
  return flashBytes;
}

test.each(STRATEGY_NAMES)(
  "%s agrees with evaluate on every count, at its estimated cost and with no RAM",
  (strategy) => {
    const plan = approximate(CASES["pull-up"].channel, { strategy });
    expectAvrToMatch(plan, 0, 4095, 1);
    expectFlashAsEstimated(plan);
  },
);

test.each([
  ["signed bridge", -32768, 32767, { fractionBits: 4 }],
  ["MAX31865", 0, 32767, { maxErrorC: 0.1 }],
  ["555 timer", 0, 12000, {}],
])("so do the strategies of a %s, across its counts", (name, fromCount, toCount, options) => {
  const plans = compareStrategies(CASES[name].channel, options).plans.filter(({ bytes }) => bytes < AVR_FLASH_BYTES);
  expect(plans.length).toBeGreaterThanOrEqual(10);
  for (const plan of plans) expectAvrToMatch(plan, fromCount, toCount, 97);
});

test("the Murata circuit gets within 0.1 °C in under 200 cycles and 400 bytes", (context) => {
  const plan = approximate(murata(context), { maxErrorC: 0.1 });
  expect(plan.maxErrorC).toBeLessThanOrEqual(0.1);
  expect(expectAvrToMatch(plan, 0, 4095, 1)).toBeLessThan(200);
  expect(expectFlashAsEstimated(plan)).toBeLessThan(400);
});
