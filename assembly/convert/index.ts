export { convertByFormula } from "./formula";
export { convertByTable, fillTable } from "./lookup";
