// A great many points, summed over narrow bands of x. Within a band, any smooth curve is as good as straight.

const BANDS = 256;

/** The least-squares line through the points of one band. */
export interface Band {
  count: number;
  meanX: number;
  meanY: number;
  /** Of x about its mean. */
  squaresX: number;
  slope: number;
  /** Whether all its points are the same one. */
  isOnePoint: boolean;
}

export interface Bands {
  /** In ascending x. Some may have no points. */
  lines: Band[];
  indexOf(x: number): number;
}

/** Points that stand for many. Each one's equation is to be multiplied by its weight. */
export interface WeightedPoints {
  xs: Float64Array;
  ys: Float64Array;
  weights: Float64Array;
}

/** Every x must lie in the span. */
export function bandsOf(xs: Float64Array, ys: Float64Array, [low, high]: readonly number[]): Bands {
  const bandsPerX = high > low ? (BANDS - 0.5) / (high - low) : 0;
  const indexOf = (x: number): number => ((x - low) * bandsPerX) | 0;
  const [counts, firstX, firstY, sumX, sumY, sumXX, sumXY, sumYY] = Array.from(
    { length: 8 },
    () => new Float64Array(BANDS),
  );
  for (let i = 0; i < xs.length; i++) {
    const band = indexOf(xs[i]);
    if (counts[band]++ === 0) {
      firstX[band] = xs[i];
      firstY[band] = ys[i];
    }
    // Sums about a point of the band keep their digits.
    const x = xs[i] - firstX[band];
    const y = ys[i] - firstY[band];
    sumX[band] += x;
    sumY[band] += y;
    sumXX[band] += x * x;
    sumXY[band] += x * y;
    sumYY[band] += y * y;
  }
  const lines = Array.from(counts, (count, band): Band => {
    const x = sumX[band] / count;
    const squaresX = sumXX[band] - x * sumX[band];
    return {
      count,
      meanX: firstX[band] + x,
      meanY: firstY[band] + sumY[band] / count,
      squaresX,
      slope: squaresX > 0 ? (sumXY[band] - x * sumY[band]) / squaresX : 0,
      isOnePoint: sumXX[band] + sumYY[band] === 0,
    };
  });
  return { lines, indexOf };
}

/**
 * Two points on each band's line, a standard deviation to either side of its mean. They have the band's count, means,
 * variance and covariance, so a smooth curve's least squares through them are those through all the points.
 */
export function standIns({ lines }: Bands): WeightedPoints {
  const used = lines.filter(({ count }) => count > 0);
  const [xs, ys, weights] = Array.from({ length: 3 }, () => new Float64Array(2 * used.length));
  for (let i = 0; i < xs.length; i++) {
    const { count, meanX, meanY, squaresX, slope } = used[i >> 1];
    const step = (i % 2 === 0 ? -1 : 1) * Math.sqrt(squaresX / count);
    xs[i] = meanX + step;
    ys[i] = meanY + slope * step;
    weights[i] = Math.sqrt(count / 2);
  }
  return { xs, ys, weights };
}
