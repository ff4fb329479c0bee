import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sharedPath } from "../support/outside.js";
import { workbook } from "../support/workbook.js";
import * as web from "./workbench.js";

const TEXT = "Temperatures and resistances";

/** For a change that replaces settings of the user's. */
async function confirm(page, label) {
  await web.button(page, label).click();
  await web.button(page, "Make these changes").click();
}

async function pasteBetaTable(context) {
  const page = await web.openPage(context, "calibrate");
  const rows = [0, 20, 40, 60, 80].map(
    (celsius) => `${celsius * 1.8 + 32};${(web.betaOhms(celsius) / 1000).toFixed(9)}`,
  );
  await web.set(page, { [TEXT]: `T (°F);R (kΩ)\n${rows.join("\n")}` });
  await web.button(page, "Use Beta for coolant").click();
  return { page, outcome: await web.result(page, "calibrate") };
}

test("Calibrate recovers a known curve from pasted points, and saves it without the example's other channel", async (context) => {
  const { page, outcome } = await pasteBetaTable(context);
  const names = (await web.rowsOf(page, "Models")).map(([name]) => name);
  expect(names).toEqual(["Beta best fit", "Steinhart-Hart", "Steinhart-Hart, 4 terms", "Table"]);
  expect(await outcome.innerText()).toContain("The points cover only 0 to 80 °C");
  expect(await outcome.locator(".question").innerText()).toContain("Check the circuit and the reading");
  expect(await web.button(page, "Use Beta for coolant").innerText()).toBe("In use");
  expect(await web.pixelsOf(outcome.locator("figure").first(), "--series-0")).toBeGreaterThan(0);
  const { coolant, ...others } = (await web.savedProfile(page)).channels;
  expect(coolant.sensor).toEqual({ type: "beta", r25: expect.closeTo(10000, 3), beta: expect.closeTo(3950, 3) });
  expect([coolant.circuit.fixedOhms, others]).toEqual([4700, {}]);
});

test("a table's curve keeps the channel's range only where that suits it", async (context) => {
  const { page, outcome } = await pasteBetaTable(context);
  expect(await outcome.innerText()).toContain("The range is -55 to 300 °C");
  await web.set(page, { β: "3900", Coldest: "-20", Hottest: "110" });
  expect(await web.button(page, "Use Beta for coolant").innerText()).toBe("Use");
  await confirm(page, "Use Beta for coolant");
  expect(await outcome.innerText()).toContain("The range stays at -20 to 110 °C");

  await confirm(page, "Use Table for coolant");
  expect(await outcome.innerText()).toContain("The range is 0 to 80 °C, as -20 to 110 °C went past the curve");
  await web.set(page, { Coldest: "10", Hottest: "30" });
  await confirm(page, "Use Beta for coolant");
  expect(await outcome.innerText()).toContain("10 to 30 °C left out some of the points");
  await web.button(page, "Limit the range to the points").click();
  const { rangeC } = (await web.savedProfile(page)).channels.coolant;
  expect(rangeC).toEqual([expect.closeTo(0, 2), expect.closeTo(80, 2)]);
});

test("a table of volts is fitted by the channel's formula, and is never labelled as ohms", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const sensor = { type: "formula", celsius: "k*(V - v0)", parameters: { k: 90, v0: 0.4 } };
  const rows = [-20, 0, 25, 50, 100].map((celsius) => `${celsius},${(0.5 + celsius / 100).toFixed(2)}`);
  await web.dropFiles(page, {
    "rig.json": JSON.stringify(web.profileOf({ chip: { sensor, input: { type: "volts" } } })),
    "chip.csv": `T (°C),Vout (V)\n${rows.join("\n")}\n`,
  });
  await confirm(page, "Use Own formula for chip");
  expect(await web.button(page, "Use Own formula for chip").innerText()).toBe("In use");
  const { parameters } = (await web.savedProfile(page)).channels.chip.sensor;
  expect(parameters).toEqual({ k: expect.closeTo(100, 5), v0: expect.closeTo(0.5, 5) });

  await web.button(page, "Use Table for chip").click();
  expect(await page.getByRole("dialog").innerText()).not.toContain("Ω");
  await web.button(page, "Make these changes").click();
  await web.field(page, "Points (°C, V)").waitFor();
});

test("answers about a table outlast a correction, but not another table", async (context) => {
  const [bare, murata] = ["103at-max-nom-min-no-header", "murata-ncp18xh103-metadata-rows"].map((name) =>
    readFileSync(sharedPath(context, `data/vendor-tables/${name}.csv`), "utf8"),
  );
  const page = await web.openPage(context, "calibrate");
  const ohmsAt25 = async () => {
    const points = (await web.result(page, "calibrate")).locator("[aria-label=Points] tbody tr");
    return points
      .filter({ has: page.getByText("25", { exact: true }) })
      .locator("td")
      .first()
      .textContent();
  };
  const paste = (text) => web.set(page, { [TEXT]: text });
  const arrivals = [
    () => web.dropFile(page, "murata.csv", murata),
    () => web.openFile(page, "Open table", web.upload("murata.csv", murata)),
    () => paste(murata),
  ];
  for (const arrive of arrivals) {
    await paste(bare);
    expect(await web.problemAt(page, "Resistance unit")).toContain("kΩ");
    await web.set(page, { "Resistance unit": "kΩ" });
    await paste(bare.replace("329.5", "329.6"));
    expect(await ohmsAt25()).toBe("10 kΩ");
    await arrive();
    await expect.poll(() => web.field(page, "Resistance unit").locator(":checked").innerText()).toBe("Detect");
    expect(await ohmsAt25()).toBe("10 kΩ");
  }
});

test("Calibrate asks beside a field for what a dropped table leaves open, and warns of a mistyped row", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const ratio = (celsius) => ((celsius === 60 ? 1.1 : 1) * web.betaOhms(celsius)) / 10000;
  const rows = Array.from({ length: 21 }, (_, i) => `${5 * i},${ratio(5 * i).toPrecision(5)}`);
  await web.dropFile(page, "ratios.csv", `T (°C),R/R25\n${rows.join("\n")}`);
  expect(await web.problemAt(page, "R25, for R/R25")).toContain("set “R25, for R/R25”");
  await web.set(page, { "R25, for R/R25": "10k" });
  expect(await (await web.result(page, "calibrate")).getByLabel("Warnings").innerText()).toContain("60 °C");
  await web.unfold(page, "The points as read");
  expect((await web.rowsOf(page, "Points"))[5].slice(0, 2)).toEqual(["25", "10 kΩ"]);
  await web.set(page, { "R25, for R/R25": "", [TEXT]: "0 100\n100 138.5\n200 175.86" });
  expect(await (await web.result(page, "calibrate")).innerText()).toContain("“Temperature column” settles it");
});

test("Calibrate reads the chosen worksheet of a workbook", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const sheet = (factor) => [["T (°C)", "R (Ω)"], ...[25, 50, 75].map((t) => [t, factor * web.betaOhms(t)])];
  await web.openFile(page, "Open table", web.upload("parts.xlsx", workbook({ small: sheet(1), big: sheet(2) })));
  expect(await web.problemAt(page, "Part or worksheet")).toContain("2 worksheets");
  await web.set(page, { "Part or worksheet": "big" });
  await web.result(page, "calibrate");
  await web.unfold(page, "The points as read");
  expect((await web.rowsOf(page, "Points"))[0].slice(0, 2)).toEqual(["25", "20 kΩ"]);
});
