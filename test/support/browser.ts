import { chromium } from "playwright-core";
import { program } from "./outside.js";

/** The installed Chromium, headless and kept off the network. `context` is the test's own; the caller closes it. */
export function launchChromium(context) {
  return chromium.launch({
    executablePath: program(context, "chromium", "chromium-browser", "google-chrome"),
    // Chromium's sandbox refuses to run as root.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}
