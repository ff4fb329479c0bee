import { expect, test } from "vitest";
import { modelChannel } from "../src/model/channel.js";
import { STATUS_NAMES } from "../src/model/status.js";
import { sharedJson } from "./support/outside.js";

test("the shared cases", (context) => {
  for (const { name, channel, readings } of sharedJson(context, "cases/conversions.json")) {
    const model = modelChannel(channel);
    for (const { reading, celsius, status = "ok" } of readings) {
      expect.soft(STATUS_NAMES[model.status(reading)], `${name} ${reading}`).toBe(status);
      if (status === "ok") expect.soft(model.celsius(reading), `${name} ${reading}`).toBeCloseTo(celsius, 3);
    }
  }
});
