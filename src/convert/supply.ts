// Readings that each have their own supply, in two SIMD passes: the resistance, and then °C of that.
import {
  SUPPLIED_AT,
  SUPPLIED_OHMS_AT,
  SUPPLIED_SAMPLES,
  SUPPLIED_STATUSES_AT,
  SUPPLIES_AT,
} from "../../assembly/memory.js";
import { arrayType, type BatchConvert } from "../engine/batch.js";
import type { Wasm } from "../engine/instance.js";
import type { SideInput } from "../model/measure.js";
import type { SupplyLine } from "../model/models.js";
import type { SideConvert } from "./sides.js";

interface Kernels {
  suppliedOhms(count: number, isF32: number, ...constants: number[]): void;
  listFaults(count: number): number;
}

export function supplyConvert(wasm: Wasm, side: SideInput, line: SupplyLine, convertOhms: BatchConvert): SideConvert {
  const { suppliedOhms, listFaults } = wasm.exports as Kernels;
  const { offset, perSupply, fixedGain, short, open, ohmsScale, leastReading, mostReading, mostSupply } = line;
  const constants = [offset, perSupply, fixedGain, short, open, ohmsScale, leastReading, mostReading, mostSupply];
  const [asF32, asF64] = [Float32Array, Float64Array].map((Type) => ({
    given: new Type(wasm.buffer, SUPPLIED_AT, SUPPLIED_SAMPLES),
    supplies: new Type(wasm.buffer, SUPPLIES_AT, SUPPLIED_SAMPLES),
  }));
  const ohms = new Float32Array(wasm.buffer, SUPPLIED_OHMS_AT, SUPPLIED_SAMPLES);
  const faults = new Uint32Array(wasm.buffer, SUPPLIED_OHMS_AT, SUPPLIED_SAMPLES);
  const codes = new Uint8Array(wasm.buffer, SUPPLIED_STATUSES_AT, SUPPLIED_SAMPLES);
  return (readings, values, out, status) => {
    // Between arrays of one type, `set` is a plain copy of bytes.
    const isF32 = typeof values !== "number" && [readings, values].every((each) => arrayType(each) === "Float32Array");
    const { given, supplies } = isF32 ? asF32 : asF64;
    for (let done = 0; done < readings.length; done += SUPPLIED_SAMPLES) {
      const count = Math.min(SUPPLIED_SAMPLES, readings.length - done);
      given.set(readings.subarray(done, done + count));
      if (typeof values === "number") supplies.fill(values, 0, count);
      else supplies.set(values.subarray(done, done + count));
      suppliedOhms(count, Number(isF32), ...constants);
      convertOhms(ohms.subarray(0, count), out.subarray(done), status && codes);
      if (!status) continue;
      // The resistance shows that there is a fault, but only the reading and its supply show which.
      for (const i of faults.subarray(0, listFaults(count))) codes[i] = side.status(given[i], supplies[i]) || codes[i];
      status.set(codes.subarray(0, count), done);
    }
  };
}
