// Commands that are printed for the user to paste.
import { shellWord } from "../settings/words.js";

/** PowerShell makes a list of what has a comma in it. */
const PLAIN_ON_WINDOWS = /^[\w./\\:+-][\w./\\:+=-]*$/;
/** What cmd or PowerShell acts on even between double quotes. */
const LIVE_ON_WINDOWS = /["“”„$`!\n]|%.*%/s;

/** Double quotes serve both cmd and PowerShell. Where they will not do, no quoting serves both, and PowerShell's is given. */
function windowsWord(text: string): string {
  if (PLAIN_ON_WINDOWS.test(text)) return text;
  if (LIVE_ON_WINDOWS.test(text)) return `'${text.replace(/['‘’‚‛]/g, "$&$&")}'`;
  // A backslash before the closing quote would escape it.
  return `"${text.replace(/\\+$/, "$&$&")}"`;
}

/** One word for this system's shell. A line break ends a formula's statement, so it stays. Other controls could drive the terminal. */
export function quoted(text: string): string {
  const harmless = text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]|\p{Bidi_Control}/gu, " ");
  return process.platform === "win32" ? windowsWord(harmless) : shellWord(harmless);
}

/** Whether `quoted` gives this very text, on one line, in every shell. A file's text is printed in a command only if so. */
export const isQuotable = (text: string): boolean => !/\p{C}|%/u.test(text) && !LIVE_ON_WINDOWS.test(text);

/** An example's command, in which a line end continues it. cmd and PowerShell continue lines in different ways. */
export const exampleCommand = (args: string): string =>
  `thermistry ${args.replaceAll("\n", process.platform === "win32" ? " " : " \\\n      ")}`;
