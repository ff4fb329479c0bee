import { convert } from "./convert.js";

window.convert = convert;
window.convertInWorker = (job) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message ?? "the worker did not load"));
    worker.postMessage(job);
  });
