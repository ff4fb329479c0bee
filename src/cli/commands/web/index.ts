// `web`: the workbench, served on this machine or copied out for a static host.
import { type Command, InvalidArgumentError, Option } from "commander";
import { ioError, reportFailure, say } from "../../failure.js";
import { QUESTIONS } from "../../options.js";
import { print } from "../../output.js";
import { copyPage, readPage } from "./page-files.js";
import { servePage } from "./server.js";

const USUAL_PORT = 8250;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

async function run({ port, copyTo }: { port?: number; copyTo?: string }): Promise<void> {
  const files = readPage();
  if (copyTo !== undefined) {
    copyPage(files, copyTo);
    return say(`copied the page's ${files.size} files to ${copyTo}`);
  }
  const address = await servePage(files, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    // Windows sets ranges of ports aside, and denies access to them.
    if (port === undefined && (error.code === "EADDRINUSE" || error.code === "EACCES")) return servePage(files, 0);
    throw ioError(`listen on port ${port ?? USUAL_PORT}`, error);
  });
  try {
    print(`${address}\n`);
  } catch (error) {
    // The server would keep the process alive.
    process.exit(reportFailure(error));
  }
  say("Open that address in a browser. Ctrl-C stops the server.");
}

export function define(command: Command): void {
  command
    .summary("serve the browser workbench on this machine")
    .description("Serve the browser workbench on this machine.")
    .optionsGroup(QUESTIONS.run)
    .option("--port <n>", `0 is any free port; default: ${USUAL_PORT}, or a free one if that is taken`, parsePort)
    .optionsGroup(QUESTIONS.output)
    .addOption(new Option("--copy-to <folder>", "write the page's files for a static host, and exit").conflicts("port"))
    .action(run);
}
