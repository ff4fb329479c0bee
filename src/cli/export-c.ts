// `export --to c`
import { toC } from "../export/c/index.js";
import { approximate } from "../fixed/index.js";
import { nameOf } from "../fixed/wording.js";
import type { Channel } from "../model/types.js";
import { roundedUp } from "../numeric/rounding.js";
import { say, warn } from "./failure.js";
import { namingPlanFlags, type PlanFlags } from "./plan-flags.js";

/** Returns the header, and puts a summary and any warnings on standard error. */
export function exportC(channel: Channel, flags: PlanFlags & { name?: string }): string {
  const { strategy, degree, planPoints: points, maxError: maxErrorC, optimize, fractionBits, name } = flags;
  return namingPlanFlags(() => {
    const plan = approximate(channel, { strategy, degree, points, maxErrorC, optimize, fractionBits });
    const header = toC(plan, { name });
    for (const warning of plan.warnings) warn(warning);
    say(`${nameOf(plan)}: within ${roundedUp(plan.maxErrorC)} °C, with ${plan.bytes} bytes of constants`);
    return header;
  });
}
