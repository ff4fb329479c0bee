import { createMonitor } from "thermistry";

const SAMPLE_HZ = 20;
const SHOWN_SAMPLES = 300;

const monitor = createMonitor({
  sensor: { type: "beta", r25: 10000, beta: 3950 },
  circuit: { type: "divider", side: "low", fixedOhms: 10000 },
  input: { type: "counts", bits: 12 },
  lowPass: { cutoffHz: 0.5, sampleHz: SAMPLE_HZ },
});

/** A simulated ADC. Take your own counts from Web Serial or a WebSocket. */
function readCount() {
  if (document.querySelector("#unplugged").checked) return 4095;
  return Math.round(2048 + 250 * Math.sin(performance.now() / 2000) + 80 * (Math.random() - 0.5));
}

/** An SVG path from 15 to 35 °C, with a gap at each fault. */
function path(temperatures) {
  const step = (celsius, n) => `${Number.isFinite(temperatures[n - 1]) ? "L" : "M"}${2 * n},${10 * (35 - celsius)}`;
  return temperatures.map((celsius, n) => (Number.isNaN(celsius) ? "" : step(celsius, n))).join("");
}

const samples = [];
setInterval(() => {
  const sample = monitor.push(readCount());
  if (samples.push(sample) > SHOWN_SAMPLES) samples.shift();
  const { status, temperature } = sample;
  document.querySelector("output").value = status === "ok" ? `${temperature.toFixed(1)} °C` : status;
  document.querySelector("#unfiltered").setAttribute("d", path(samples.map((each) => each.unfiltered)));
  document.querySelector("#filtered").setAttribute("d", path(samples.map((each) => each.temperature)));
}, 1000 / SAMPLE_HZ);
