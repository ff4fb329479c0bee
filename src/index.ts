export { type ErrorCode, ThermistryError } from "./model/errors.js";
export { STATUS_NAMES, type StatusName } from "./model/status.js";
export type { Channel, Circuit, Input, Profile, Sensor } from "./model/types.js";
export type { Unit } from "./model/units.js";
