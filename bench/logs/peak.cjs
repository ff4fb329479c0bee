// Preloaded into a command, to report the most memory that it held, in kB.
process.on("exit", () => require("node:fs").writeSync(2, String(process.resourceUsage().maxRSS)));
