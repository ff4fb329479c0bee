import { chromium } from "playwright-core";
import { program } from "./outside.js";

/** Chromium heeds only the last such list, so this one repeats what matters of Playwright's. */
const UNWANTED_FEATURES = [
  ...["AimEnabled", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "MediaRouter", "NetworkTimeServiceQuerying"],
  ...["OptimizationHints", "PaintHolding", "PreconnectToSearch"],
  // Each of these starts a process for every new context, which no test uses.
  ...["InitialWebUI", "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"],
  ...["WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "WebUIOmniboxPopup"],
];

/** The installed Chromium, headless and kept off the network. Its headless shell is the quicker. `context` is the test's own; the caller closes it. */
export function launchChromium(context) {
  return chromium.launch({
    executablePath: program(context, "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"),
    // Chromium's sandbox refuses to run as root.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-background-networking", "--disable-component-update", `--disable-features=${UNWANTED_FEATURES}`],
  });
}
