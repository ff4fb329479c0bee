// File patterns such as logs\*.csv, which cmd and PowerShell pass on as they are.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { glob } from "tinyglobby";
import { badData } from "../settings/errors.js";

/** The files that match, in order of name. Only *, **, ? and [a-z] are special, as other marks are common in names. */
export async function filesMatching(pattern: string): Promise<string[]> {
  const isWindows = process.platform === "win32";
  const path = isWindows ? pattern.replaceAll("\\", "/") : pattern;
  // The part that exists is taken as it is, whether it is a drive, a share or a folder with brackets in its name.
  let folder = dirname(path);
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const rest = folder === "." && !path.startsWith("./") ? path : path.slice(folder.length).replace(/^\/+/, "");
  const names = await glob(rest.replace(/[(){}|+@\\]|^!/g, "\\$&"), {
    cwd: folder,
    expandDirectories: false,
    caseSensitiveMatch: !isWindows,
  });
  if (names.length === 0) throw badData(`no file matches ${pattern}`);
  return names.sort().map((name) => join(folder, name));
}
