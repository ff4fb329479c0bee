// Files in and out of the page.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button, type Parent } from "./widgets.js";

/** Long enough for a "save as" dialogue to have been answered. */
const DOWNLOAD_LIFE_MS = 120_000;

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

export function FileButton({
  onFiles,
  title,
  children,
}: Parent & { onFiles(files: File[]): void; title?: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  function take(chooser: HTMLInputElement): void {
    const files = [...(chooser.files ?? [])];
    // Without this, choosing the same file again would do nothing.
    chooser.value = "";
    if (files.length > 0) onFiles(files);
  }
  return (
    <span>
      <Button title={title} onPress={() => input.current?.click()}>
        {children}
      </Button>
      <input ref={input} type="file" hidden multiple onChange={({ currentTarget }) => take(currentTarget)} />
    </span>
  );
}

/** Anywhere on the page. Dragged text is left to the fields. */
export function onDroppedFiles(onFiles: (files: File[]) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.documentElement.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") onFiles([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, listener);
}
