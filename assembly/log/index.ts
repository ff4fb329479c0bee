export { parseColumn } from "./parse";
export { prepareRounding, roundColumn } from "./round";
export { scanRows } from "./scan";
export { countStatus, statusPieces } from "./status";
export { writeRows } from "./write";
