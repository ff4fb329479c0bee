// The page's state and recipes, which need no browser.
import { expect, test } from "vitest";
import { MODULES } from "../../src/parts/modules.js";
import { differencesBetween } from "../../src/web/changes/differences.js";
import { setModule } from "../../src/web/editor/change-kind.js";
import { loadProfile, rename, startAfresh } from "../../src/web/state/channels.js";
import { isPlacedElsewhere, openLog } from "../../src/web/state/log.js";
import { Store } from "../../src/web/state/store.js";
import { NTC_12_BIT } from "../support/channels.js";

function storeOf(channels) {
  const store = new Store();
  store.edit((draft) => loadProfile(draft, { version: 1, channels }));
  return store;
}

const open = (store, name) => store.edit((draft) => openLog(draft, new File([], name), name));

test("an edit leaves the state before it as it was, and shares what it does not touch", () => {
  const store = storeOf({ a: NTC_12_BIT, b: NTC_12_BIT });
  const before = store.state;
  store.edit(({ entries }) => {
    entries[0].channel.input.bits = 10;
  });
  expect([before, store.state].map(({ entries }) => entries.map(({ channel }) => channel.input.bits))).toEqual([
    [12, 12],
    [10, 12],
  ]);
  expect(store.state.entries[1]).toBe(before.entries[1]);
  store.undo();
  expect(store.state).toBe(before);
});

test("looking at another channel is no step to undo", () => {
  const store = new Store();
  store.look((draft) => {
    draft.selectedId = store.state.entries[1].id;
  });
  expect([store.state.selectedId, store.canUndo]).toEqual([store.state.entries[1].id, false]);
});

test("a position holds only for the log that it was first used with", () => {
  const store = storeOf({ placed: { ...NTC_12_BIT, column: 2 }, named: NTC_12_BIT });
  const doubted = (name) => {
    open(store, name);
    return store.state.entries.filter((entry) => isPlacedElsewhere(store.state, entry)).map((entry) => entry.name);
  };
  expect(["first.csv", "second.csv", "first.csv"].map(doubted)).toEqual([[], ["placed"], []]);
});

test("a cold junction follows its channel's name, even past another channel's", () => {
  const couple = (channel) => ({ sensor: "type-k", input: { type: "volts" }, coldJunction: { channel } });
  const store = storeOf({ block: NTC_12_BIT, flue: couple("block"), room: NTC_12_BIT, oven: couple("room") });
  for (const name of ["room", "room 2"]) store.edit((draft) => rename(draft, draft.entries[0], name));
  expect(store.state.entries.map(({ channel }) => channel.coldJunction?.channel)).toEqual([
    undefined,
    "room 2",
    undefined,
    "room",
  ]);
});

test("only what the user gave counts as lost", () => {
  const losses = (store) => {
    const { entries } = store.state;
    store.edit(startAfresh);
    return differencesBetween(entries, store.state.entries).flatMap(({ isLoss, channels }) => (isLoss ? channels : []));
  };
  expect(losses(new Store())).toEqual([]);
  expect(losses(storeOf({ probe: NTC_12_BIT }))).toEqual(["probe"]);
});

test.for(MODULES)("the module $name leaves nothing of an earlier circuit", (module) => {
  const store = storeOf({ probe: { ...NTC_12_BIT, circuit: { ...NTC_12_BIT.circuit, loadOhms: 1e6 } } });
  store.edit(({ entries }) => setModule(entries[0], module));
  const { channel } = store.state.entries[0];
  expect(channel).toMatchObject(module.settings);
  expect(channel.circuit).toEqual(module.settings.circuit);
});
