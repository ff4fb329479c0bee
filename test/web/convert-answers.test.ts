// What Convert asks and remembers, with no browser.
import { expect, test } from "vitest";
import { convert } from "../../src/web/jobs/convert.js";
import { survey } from "../../src/web/jobs/survey.js";
import { loadProfile, usedOf } from "../../src/web/state/channels.js";
import { logKey, openLog } from "../../src/web/state/log.js";
import { Store } from "../../src/web/state/store.js";
import { agendaOf } from "../../src/web/views/convert/agenda.js";
import { tickColumns } from "../../src/web/views/convert/channels.js";
import { chooseColumn } from "../../src/web/views/convert/place-question.js";

const DS18B20 = { sensor: "ds18b20" };

function storeWith(channels) {
  const store = new Store();
  store.edit((draft) => loadProfile(draft, { version: 1, channels }));
  return store;
}

async function open(store, name, text) {
  const file = new File([text], name);
  store.edit((draft) => openLog(draft, file, logKey(name, Buffer.from(text))));
  return (await survey({ file, format: {}, wanted: [] })).columns;
}

test("a log that is opened again, grown or after another, has its own answers back", async () => {
  const store = storeWith({ a: DS18B20, b: DS18B20 });
  const answers = () => [usedOf(store.state).map(({ name }) => name), store.state.log.format];
  const columns = await open(store, "run.csv", "n,a,b\n1,400,400\n");
  store.edit((draft) => {
    tickColumns(draft, columns, [2], false);
    draft.log.format.timeColumn = "n";
  });
  await open(store, "run.csv", "n,a,b\n1,400,400\n2,401,401\n");
  expect(answers()).toEqual([["a"], { timeColumn: "n" }]);
  await open(store, "other.csv", "n,a,b\n1,400,400\n");
  expect(answers()).toEqual([["a", "b"], {}]);
  await open(store, "run.csv", "n,a,b\n1,400,400\n");
  expect(answers()).toEqual([["a"], { timeColumn: "n" }]);
});

test("a channel with two positions is in question until both are answered for", async () => {
  const store = storeWith({
    flue: { sensor: "type-k", input: { type: "volts" }, column: 2, coldJunction: { column: 3 } },
  });
  const [{ id }] = store.state.entries;
  expect(agendaOf(store.state, await open(store, "bare.csv", "1,0.003,25\n")).next).toBeUndefined();
  const columns = await open(store, "named.csv", "t,humidity,emf,board\n1,40,0.003,25\n");
  store.edit((draft) => chooseColumn(draft, id, 0, "emf"));
  expect(agendaOf(store.state, columns).next).toBe("places");
  store.edit((draft) => chooseColumn(draft, id, 1, "board"));
  expect(agendaOf(store.state, columns).next).toBeUndefined();
});

test("each channel's first reading is its own first good one, or else its first", async () => {
  const of = (id) => ({ ...DS18B20, column: "word", where: { id } });
  const file = new File([`id,word\n${"a,x\nb,y\n".repeat(20_000)}a,0x190\na,800\n`], "long.csv");
  const { watched } = await convert(
    { file, profile: { version: 1, channels: { a: of("a"), b: of("b") } }, options: {} },
    () => {},
  );
  expect(Object.fromEntries(watched.firstReadings)).toMatchObject({
    a: { line: 40_002, cell: "0x190", status: "ok", temperature: 25 },
    b: { line: 3, cell: "y", status: "invalid" },
  });
});
