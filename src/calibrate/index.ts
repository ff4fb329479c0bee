export type { Point } from "../model/types.js";
export { type CataloguePart, searchParts } from "./catalogue.js";
export * from "./design/index.js";
export { compareFits, type Fit, type FitModel, type FitOptions, fit, type ModelFit } from "./fit/fit.js";
export { type ReferenceReading, readingsToPoints } from "./readings.js";
export type { TableOptions } from "./table/options.js";
export { readTable, type Table } from "./table/read-table.js";
export { type Trim, type TrimOptions, trim } from "./trim/trim.js";
export type { TrimUnknown } from "./trim/unknowns.js";
