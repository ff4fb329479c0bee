// Files in and out of the page.
import { button, el } from "./dom.js";

/** Long enough for a "save as" dialogue to have been answered. */
const DOWNLOAD_LIFE_MS = 120_000;

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

export function fileButton(label: string, onFile: (file: File) => void): HTMLElement {
  const input = el("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    // Without this, choosing the same file again would do nothing.
    input.value = "";
    if (file) onFile(file);
  });
  const opener = button(label, () => input.click());
  return el("span", {}, opener, input);
}

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

/** Without `onFile`, a dropped file is only kept from replacing the page. */
export function acceptDrops(target: HTMLElement, onFile?: (file: File) => void): void {
  target.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    if (onFile) target.classList.add("dropping");
  });
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    target.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (file) onFile?.(file);
  });
}

export async function readSmallFile(file: File, maxMebibytes: number): Promise<Uint8Array> {
  if (file.size > maxMebibytes * 2 ** 20) throw new Error(`the file is over the limit of ${maxMebibytes} MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** UTF-16 by its byte order mark, then UTF-8, and failing that the Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked, { fatal: !marked }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
