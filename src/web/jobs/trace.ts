// A channel's results in fixed memory, however long the log. Thinning hides no peak and no fault.

const MAX_BUCKETS = 2048;

/** A bucket is a run of rows. Its `lowest` is above its `highest` where it has no temperature. */
export class Trace {
  rows = 0;
  rowsPerBucket = 1;
  readonly lowest = new Float64Array(MAX_BUCKETS).fill(Infinity);
  readonly highest = new Float64Array(MAX_BUCKETS).fill(-Infinity);
  /** Bit n is set where a row had status n. */
  readonly statusBits = new Uint8Array(MAX_BUCKETS);

  add(temperatures: ArrayLike<number>, statuses: Uint8Array): void {
    for (let i = 0; i < statuses.length; ) {
      if (this.rows === MAX_BUCKETS * this.rowsPerBucket) this.mergePairs();
      const bucket = Math.floor(this.rows / this.rowsPerBucket);
      const end = Math.min(statuses.length, i + (bucket + 1) * this.rowsPerBucket - this.rows);
      let [lowest, highest, bits] = [this.lowest[bucket], this.highest[bucket], this.statusBits[bucket]];
      for (this.rows += end - i; i < end; i++) {
        // A fault is NaN, and fails both comparisons.
        if (temperatures[i] < lowest) lowest = temperatures[i];
        if (temperatures[i] > highest) highest = temperatures[i];
        bits |= 1 << statuses[i];
      }
      [this.lowest[bucket], this.highest[bucket], this.statusBits[bucket]] = [lowest, highest, bits];
    }
  }

  private mergePairs(): void {
    const { lowest, highest, statusBits } = this;
    const half = MAX_BUCKETS / 2;
    for (let i = 0; i < half; i++) {
      lowest[i] = Math.min(lowest[2 * i], lowest[2 * i + 1]);
      highest[i] = Math.max(highest[2 * i], highest[2 * i + 1]);
      statusBits[i] = statusBits[2 * i] | statusBits[2 * i + 1];
    }
    lowest.fill(Infinity, half);
    highest.fill(-Infinity, half);
    statusBits.fill(0, half);
    this.rowsPerBucket *= 2;
  }
}

/** A trace as it arrives from the worker. */
export type TraceData = Omit<Trace, "add">;
