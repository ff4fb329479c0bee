export { parseColumn } from "./parse";
export { roundColumn, statusPieces } from "./round";
export { scanRows } from "./scan";
export { writeRows } from "./write";
