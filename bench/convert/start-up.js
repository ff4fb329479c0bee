// Prints the milliseconds that a new process takes to import the built library, and then to convert its first batch.
const readings = new Uint16Array(4096).fill(2048);
const startedAt = performance.now();
const { createConverter } = await import(new URL("../../dist/index.js", import.meta.url).href);
const importedAt = performance.now();
const converter = createConverter({
  sensor: { type: "beta", r25: 10000, beta: 3950 },
  circuit: { type: "divider", side: "low", fixedOhms: 10000 },
  input: { type: "counts", bits: 12 },
});
const [celsius] = converter.convert(readings);
const convertedAt = performance.now();
if (converter.engine !== "wasm" || Math.abs(celsius - 25) > 0.001) throw new Error(`the first batch gave ${celsius}`);
console.log(JSON.stringify([importedAt - startedAt, convertedAt - importedAt]));
