// Names that a file system takes for something other than a file of their own.
import { resolve, win32 } from "node:path";
import { usageError } from "../settings/errors.js";

const DEVICE = /^(?:NUL|CON|PRN|AUX|COM\d+|LPT\d):?$/i;
const DEVICE_WITH_ENDING = /^(?:NUL|CON|PRN|AUX|COM[1-9]|LPT[1-9]) *\./i;
const DEVICE_PATH = /^[\\/]{2}\.[\\/](?![a-z]:[\\/])/i;

/** Windows, macOS and a logger's card take paths with the same key for one. */
export const nameKey = (path: string): string => resolve(path).normalize().toLowerCase();

/** On Windows, the path that reaches a device or a named pipe. Given a bare NUL, Node would make a file of that name. */
export function windowsDevice(path: string): string | undefined {
  if (process.platform !== "win32") return undefined;
  if (DEVICE_PATH.test(path)) return path;
  return DEVICE.test(path) ? `\\\\.\\${path.replace(":", "").toUpperCase()}` : undefined;
}

/** Node can neither stat such a port nor tell a pause from its end. */
export function refuseWindowsPort(path: string): void {
  if (/[\\/]COM\d+$/i.test(windowsDevice(path) ?? ""))
    throw usageError(`${path} is a serial port, which is not read on Windows; pipe a serial program's output to "-"`);
}

/** Node would write such a file, but other programs could not open it. After a colon, it would be a hidden stream of another. */
export function refuseWindowsName(path: string): void {
  if (process.platform !== "win32") return;
  const name = win32.basename(path);
  const mark = /[<>:"|?*]/.exec(name)?.[0];
  const fault = mark
    ? `has ${mark} in it`
    : /[^.][. ]+$/.test(name)
      ? "ends in a point or a space"
      : (DEVICE.test(name) || DEVICE_WITH_ENDING.test(name)) && "is a device's";
  if (fault) throw usageError(`Windows allows no file ${path}, as its name ${fault}; write to another`);
}
