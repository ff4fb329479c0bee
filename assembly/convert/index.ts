export { convertByFormula } from "./formula";
export { addMeasured } from "./junction";
export { convertByFullTable, convertByTable, fillTable } from "./lookup";
export { listFaults, suppliedOhms } from "./supply";
