export { convertByFormula } from "./formula";
export { convertByFullTable, convertByTable, fillTable } from "./lookup";
