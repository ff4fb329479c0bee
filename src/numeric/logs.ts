// The natural logarithms of a long column whose values change slowly, in a fraction of the time of Math.log.

/** Up to this z, the series below leaves out less than 2e-19. */
const MAX_Z = 0.01;

/** Near a value v whose logarithm is known, ln x = ln v + 2 atanh z, where z = (x − v) / (x + v). All must be positive. */
export function logsOf(values: Float64Array): Float64Array {
  const logs = new Float64Array(values.length);
  let known = 1;
  let knownLog = 0;
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - known) / (values[i] + known);
    if (Math.abs(z) < MAX_Z) {
      const square = z * z;
      logs[i] = knownLog + z * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7))));
    } else {
      known = values[i];
      knownLog = Math.log(known);
      logs[i] = knownLog;
    }
  }
  return logs;
}
