// The packed package in Chromium, against the same package in Node.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { ROOT, thermistry } from "../support/cli.js";
import { BUNDLERS } from "./bundlers.js";
import { useInstalledTarball } from "./installed.js";
import { blocksOf } from "./markdown.js";
import { serveFiles, serveWithVite } from "./servers.js";

const app = useInstalledTarball();
const job = {
  profile: JSON.parse(readFileSync(join(ROOT, "examples/rig.json"), "utf8")),
  log: readFileSync(join(ROOT, "examples/rig.csv"), "utf8"),
};
const DIST_URL = "/node_modules/thermistry/dist";
const [PLAIN_PAGE, SERIAL_PAGE] = blocksOf(readFileSync(join(ROOT, "docs/use-the-library.md"), "utf8"))
  .filter(({ language }) => language === "html")
  .map(({ code }) => code);

let browser = null;
afterAll(() => browser?.close());

async function open(context, url) {
  browser ??= await launchChromium(context);
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.setDefaultTimeout(0);
  onTestFinished(() => page.close());
  await page.goto(url);
  expect(errors).toEqual([]);
  return page;
}

async function inNode(engine) {
  const { createConverter } = await import(join(ROOT, "dist/index.js"));
  const counts = Uint16Array.from({ length: 4096 }, (_, count) => count);
  const temperatures = [...createConverter(job.profile.channels.coolant, { engine }).convert(counts)];
  // Half of full scale is the pull-up's 4.7 kΩ.
  expect(temperatures[2048]).toBeCloseTo(1 / (1 / 298.15 + Math.log(0.47) / 3950) - 273.15, 3);
  const args = `convert examples/rig.csv --profile examples/rig.json --engine ${engine}`;
  return { engines: [engine, engine], temperatures, text: thermistry(args, { cwd: ROOT }).stdout };
}

async function expectWasmOnBothThreads(page) {
  const expected = await inNode("wasm");
  expect(await page.evaluate((job) => window.convert(job), job)).toMatchObject(expected);
  expect(await page.evaluate((job) => window.convertInWorker(job), job)).toMatchObject(expected);
}

function copyApp(name, source = join(import.meta.dirname, "app")) {
  cpSync(source, join(app, name), { recursive: true });
  return join(app, name);
}

describe("WebAssembly runs on the main thread and in a worker", () => {
  test.for(Object.keys(BUNDLERS))("built by %s", async (name, context) => {
    const root = copyApp(name);
    const outDir = join(root, "dist");
    // minified.test.ts runs the same entries through each minifier.
    await BUNDLERS[name](root, "main.js", outDir, { workers: ["worker.js"], minimize: false });
    cpSync(join(root, "index.html"), join(outDir, "index.html"));
    await expectWasmOnBothThreads(await open(context, `${await serveFiles(outDir)}/index.html`));
  });

  test("from Vite's dev server", async (context) => {
    await expectWasmOnBothThreads(await open(context, await serveWithVite(copyApp("vite-dev"))));
  });
});

describe("with no bundler and no import map", () => {
  async function openPlain(context, policy) {
    const path = join(copyApp("plain"), "convert.js");
    const relative = (_, entry) => `"..${DIST_URL}/${entry ?? "index"}.js"`;
    writeFileSync(path, readFileSync(path, "utf8").replace(/"thermistry(?:\/(\w+))?"/g, relative));
    const origin = await serveFiles(app, policy && { "content-security-policy": policy });
    return open(context, `${origin}/plain/index.html`);
  }

  test("WebAssembly runs on the main thread and in a worker", async (context) => {
    await expectWasmOnBothThreads(await openPlain(context));
  });

  test("the manual's page shows its temperature", async (context) => {
    writeFileSync(join(app, "manual.html"), PLAIN_PAGE);
    const page = await open(context, `${await serveFiles(app)}/manual.html`);
    expect(await page.textContent("output")).toBe("100.0 °C");
  });

  test("the other entries work too", async (context) => {
    const work = async ([dist, channel]) => {
      const [{ fit }, { approximate }, { toC }] = await Promise.all(
        ["calibrate", "fixed", "export"].map((name) => globalThis.load(`${dist}/${name}.js`)),
      );
      const points = [10, 25, 50].map((c) => [c, 5000 * Math.exp(3500 * (1 / (c + 273.15) - 1 / 298.15))]);
      const plan = approximate(channel, { maxErrorC: 0.1, engine: "wasm" });
      const celsius = plan.evaluate(Uint16Array.of(2048))[0] / 2 ** plan.fractionBits;
      return { beta: fit(points, { model: "beta" }).sensor.beta, celsius, header: toC(plan, { name: "ntc" }) };
    };
    const page = await openPlain(context);
    // As text, because vitest rewrites `import()` in a function.
    await page.evaluate("globalThis.load = (url) => import(url); undefined");
    const { beta, celsius, header } = await page.evaluate(work, [DIST_URL, job.profile.channels.coolant]);
    expect(beta).toBeCloseTo(3500, 1);
    expect(Math.abs(celsius - (await inNode("wasm")).temperatures[2048])).toBeLessThanOrEqual(0.1);
    expect(header).toContain("ntc_convert");
  });

  test("a policy that forbids WebAssembly gives the JS engine, and the reason", async (context) => {
    const page = await openPlain(context, "script-src 'self'");
    const result = await page.evaluate((job) => window.convert(job), job);
    const { temperatures, ...expected } = await inNode("js");
    const reason = expect.stringMatching(/would not run WebAssembly.*Content.Security.Policy/is);
    expect(result).toMatchObject({ ...expected, reasons: [reason, reason] });
    // The hosts' Math.log may differ in the last bit.
    expect(result.temperatures).toEqual(temperatures.map((c) => (Number.isNaN(c) ? NaN : expect.closeTo(c, 4))));

    const insist = (job) => window.convert({ ...job, options: { engine: "wasm" } }).catch(({ code }) => code);
    expect(await page.evaluate(insist, job)).toBe("engine-unavailable");
  });

  test("'wasm-unsafe-eval' is all that a policy has to allow", async (context) => {
    await expectWasmOnBothThreads(await openPlain(context, "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'"));
  });

  test("a precompiled module runs where the page may compile nothing", async (context) => {
    const page = await openPlain(context, "script-src 'self'");
    // The worker's own response has no policy.
    const compile = `WebAssembly.compileStreaming(fetch("${DIST_URL}/thermistry.wasm")).then((it) => postMessage(it));`;
    writeFileSync(join(app, "plain/compile.js"), compile);
    const withModule = async (job) => {
      const { data: module } = await new Promise((resolve) => {
        new Worker("./compile.js").onmessage = resolve;
      });
      return window.convert({ ...job, options: { module } });
    };
    const result = await page.evaluate(withModule, job);
    expect(result).toMatchObject({ ...(await inNode("wasm")), reasons: [undefined, undefined] });
  });
});

test("the live chart draws its readings, and names a fault", async (context) => {
  const root = copyApp("live-chart", join(app, "node_modules/thermistry/examples/live-chart"));
  const page = await open(context, await serveWithVite(root));
  await page.waitForFunction(() => document.querySelector("#filtered").getAttribute("d")?.split("L").length > 5);
  const celsius = Number.parseFloat(await page.textContent("output"));
  expect(celsius).toBeGreaterThan(15);
  expect(celsius).toBeLessThan(35);
  await page.getByLabel("Unplug the sensor").check();
  await page.getByText("open", { exact: true }).waitFor();
});

test("the serial page reads whole lines, through an overrun, until its port is unplugged", async (context) => {
  writeFileSync(join(app, "serial.html"), SERIAL_PAGE);
  const page = await open(context, `${await serveWithVite(app)}/serial.html`);
  await page.evaluate(() => {
    let controller = null;
    const stream = () => new ReadableStream({ start: (given) => (controller = given) });
    const port = { readable: null, open: async () => (port.readable = stream()), close: async () => {} };
    Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
    window.send = (text) => controller.enqueue(new TextEncoder().encode(text));
    window.fail = (name) => {
      controller.error(new DOMException(name, name));
      port.readable = name === "NetworkError" ? null : stream();
    };
    // Every value, as a wrong one that is soon replaced would still have been shown.
    window.shown = [];
    Object.defineProperty(document.querySelector("output"), "value", { set: (text) => window.shown.push(text) });
  });
  await page.click("button");
  const expected = [];
  async function step(action, argument, ...texts) {
    await page.evaluate(([action, argument]) => window[action](argument), [action, argument]);
    await page.waitForFunction((count) => window.shown.length >= count, expected.push(...texts));
    expect(await page.evaluate(() => window.shown)).toEqual(expected);
  }
  const shownAt = (count) => `${(1 / (1 / 298.15 + Math.log(count / (1024 - count)) / 3950) - 273.15).toFixed(1)} °C`;

  await step("send", "12\r\n512\r\n25", "25.0 °C");
  await step("send", "6\r\n1023\r\n\r\nboot 2\r\n51", shownAt((512 + 256) / 2), "open", "invalid", "invalid");
  await step("fail", "BufferOverrunError", "BufferOverrunError");
  await step("send", "00\r\n300\r\n30", shownAt((512 + 256 + 300) / 3));
  await step("fail", "NetworkError", "NetworkError", "disconnected");
});
