// What Calibrate and Diagnose ask of their jobs, and what applying a result does. No browser is needed.
import { expect, test } from "vitest";
import { differencesBetween } from "../../src/web/changes/differences.js";
import { diagnosis } from "../../src/web/jobs/diagnose.js";
import { fitReference, trimReference } from "../../src/web/jobs/reference.js";
import { loadProfile, profileOf } from "../../src/web/state/channels.js";
import { openLog } from "../../src/web/state/log.js";
import { Store } from "../../src/web/state/store.js";
import { applyChannels } from "../../src/web/views/calibrate/apply.js";
import { givenIn } from "../../src/web/views/calibrate/evidence.js";
import { FIT_OFFERS, fitMethod, TRIM_OFFERS, trimMethod } from "../../src/web/views/calibrate/methods.js";
import { DIAGNOSE_OFFERS, diagnosisRequest } from "../../src/web/views/diagnose/request.js";

const TEMPERATURES_C = [0, 15, 30, 45, 60];
const OHMS = { type: "ohms" };
const betaOf = (r25, beta) => ({ type: "beta", r25, beta });
const ohmsOf = ({ r25, beta }, celsius) => r25 * Math.exp(beta * (1 / (celsius + 273.15) - 1 / 298.15));
const near = ({ r25, beta }) => betaOf(expect.closeTo(r25, 2), expect.closeTo(beta, 2));

function storeWith(channels, recipe) {
  const store = new Store();
  store.edit((draft) => loadProfile(draft, { version: 1, channels }));
  store.edit(recipe);
  return store;
}

/** A log whose sensors start at its fourth column, with "Several columns" set to all of them. */
function bath(channels, sensors) {
  const names = ["time", "note", "ref", ...sensors.map((_, i) => `R${i + 1}`)];
  const rows = TEMPERATURES_C.map((celsius, i) => [i, 0, celsius, ...sensors.map((each) => ohmsOf(each, celsius))]);
  const store = storeWith(channels, (draft) => {
    openLog(draft, new File([`${[names, ...rows].join("\n")}\n`], "bath.csv"), "bath");
    draft.calibration.source = "log";
    draft.calibration.fit.model = "beta";
    draft.calibration.logs.bath = { scope: "columns", column: `4-${names.length}` };
  });
  return { store, columns: names.map((name) => ({ name, column: name })) };
}

const TASKS = { fit: [FIT_OFFERS, fitMethod, fitReference], trim: [TRIM_OFFERS, trimMethod, trimReference] };

function requestOf(task, { state }, columns) {
  const [offers, methodOf] = TASKS[task];
  return methodOf(state, givenIn(state, offers, columns)).request;
}

async function calibrated(task, store, columns) {
  const { channels } = await TASKS[task][2](requestOf(task, store, columns), () => {});
  store.edit((draft) => applyChannels(draft, channels, columns));
  return profileOf(store.state).channels;
}

const diagnosed = async ({ state }) =>
  (await diagnosis(diagnosisRequest(state, givenIn(state, DIAGNOSE_OFFERS)), () => {})).diagnosis;

test.each(["fit", "trim"])(
  "a %s of several columns leaves each of 16 channels its own curve and settings",
  async (task) => {
    const truths = Array.from({ length: 16 }, (_, i) => betaOf(10000 + 10 * i, 3900 + 5 * i));
    const own = (i) => ({ column: i + 4, input: OHMS, average: i + 2 });
    const channels = truths.map(({ beta }, i) => [`probe ${i}`, { ...own(i), sensor: betaOf(10000, beta) }]);
    const { store, columns } = bath(Object.fromEntries(channels), truths);
    const expected = truths.map((truth, i) => [`probe ${i}`, { ...own(i), sensor: near(truth) }]);
    expect(await calibrated(task, store, columns)).toEqual(Object.fromEntries(expected));
  },
);

test("only a column that no channel reads takes the selected channel's settings, and not its offset", async () => {
  const sensor = betaOf(10000, 3950);
  const other = betaOf(10000, 3435);
  const channels = { R1: { sensor, input: OHMS, offsetC: 0.1 }, R3: { column: "R2", sensor: other, input: OHMS } };
  const { store, columns } = bath(channels, [sensor, other, betaOf(10050, 3950)]);
  const { R3, R3_2 } = await calibrated("trim", store, columns);
  expect(R3).toEqual({ column: "R2", sensor: near(other), input: OHMS });
  expect(R3_2).toEqual({ column: "R3", sensor: near(betaOf(10050, 3950)), input: OHMS });
});

test("a sheet's channels that have no columns yet are asked about, and not replaced by copies of the first", () => {
  const sensors = [3900, 3950, 4000].map((beta) => betaOf(10000, beta));
  const channels = sensors.map((sensor, i) => [`probe ${i}`, { sensor, input: OHMS }]);
  const { store, columns } = bath(Object.fromEntries(channels), sensors);
  expect(givenIn(store.state, TRIM_OFFERS, columns).unplaced).toEqual(store.state.entries);
  expect(requestOf("trim", store, columns)).toBeTypeOf("string");
});

test("a new fit clears an old offset, and lists that among its changes", async () => {
  const sensor = betaOf(10000, 3950);
  const { store, columns } = bath({ R1: { sensor: betaOf(9000, 3900), input: OHMS, offsetC: 2 } }, [sensor]);
  const before = store.state.entries;
  expect(await calibrated("fit", store, columns)).toEqual({ R1: { sensor: near(sensor), input: OHMS } });
  const offset = differencesBetween(before, store.state.entries).find(({ label }) => label === "Offset");
  expect([offset.before, offset.after]).toEqual(["2 °C", undefined]);
});

test("a channel's own formula is fitted, and is given to no channel that has another curve", async () => {
  const celsius = "1/(1/298.15 + ln(R/r)/b) - 273.15";
  const formula = { sensor: { type: "formula", celsius, parameters: { r: 9000, b: 3500 } }, input: OHMS };
  const sensor = betaOf(10000, 3950);
  const { store, columns } = bath({ R1: formula, R2: { sensor, input: OHMS } }, [sensor, sensor]);
  store.edit(({ calibration }) => delete calibration.fit.model);
  expect(requestOf("fit", store, columns)).toContain("R2");
  store.edit(({ calibration }) => delete calibration.logs.bath.scope);
  const parameters = { r: expect.closeTo(10000, 2), b: expect.closeTo(3950, 2) };
  expect((await calibrated("fit", store, columns)).R1.sensor).toEqual({ type: "formula", celsius, parameters });
});

/** Rows that a 10 kΩ pull-up to 3.3 V gave, through firmware that took the ADC's reference to be the supply. */
function misread(referenceVolts) {
  const sensor = betaOf(10000, 3950);
  return [30, 70].map((trueC) => {
    const share = ((3.3 / referenceVolts) * ohmsOf(sensor, trueC)) / (ohmsOf(sensor, trueC) + 10000);
    return { kind: "shown", trueC, value: 1 / (1 / 298.15 + Math.log(share / (1 - share)) / 3950) - 273.15 };
  });
}

test.each([undefined, { type: "counts", bits: 12 }])(
  "a corrected channel with the input %j agrees with the rows as typed",
  async (input) => {
    const circuit = { type: "divider", side: "low", fixedOhms: 10000, supplyVolts: 3.3 };
    const rows = misread(2.5);
    const store = storeWith({ probe: { sensor: betaOf(10000, 3950), circuit, input } }, ({ entries }) => {
      entries[0].observed = structuredClone(rows);
    });
    const [{ channel }] = (await diagnosed(store)).causes;
    expect(channel.input.referenceVolts).toBe(2.5);
    store.edit((draft) => applyChannels(draft, { probe: channel }));
    expect(store.state.entries[0].observed).toMatchObject(rows);
    const sound = { verdict: "sound", maxErrorC: expect.closeTo(0, 2) };
    expect(await diagnosed(store)).toMatchObject(sound);
    store.edit(({ entries }) => Object.assign(entries[0].channel.input, { bits: 12 }));
    expect(await diagnosed(store)).toMatchObject(sound);
  },
);

test("a row that an earlier version stored still stands for its reading", () => {
  const store = storeWith({ probe: { sensor: betaOf(10000, 3950), input: OHMS } }, ({ entries }) => {
    entries[0].observed = [{ kind: "shown", value: 25, trueC: 24, reading: 10400 }];
  });
  expect(requestOf("trim", store)).toBeTypeOf("string");
  store.edit(({ entries }) => Object.assign(entries[0].observed[0], { isEarlier: true }));
  expect(requestOf("trim", store).readings).toEqual([[24, 10400]]);
});
