export { parseColumn } from "./parse";
export { prepareRounding, roundColumn, statusPieces } from "./round";
export { scanRows } from "./scan";
export { writeRows } from "./write";
