export type { Readings } from "./convert/arrays.js";
export { type Converter, type ConvertTargets, createConverter } from "./convert/converter.js";
export { createMonitor, type Monitor, type Sample } from "./convert/monitor.js";
export type { ConverterOptions } from "./convert/options.js";
export { type ErrorCode, ThermistryError } from "./model/errors.js";
export { parseQuantity, type QuantityUnit } from "./model/quantity.js";
export { STATUS_NAMES, type StatusName } from "./model/status.js";
export type { Channel, Circuit, Input, Profile, Sensor } from "./model/types.js";
export type { Unit } from "./model/units.js";
