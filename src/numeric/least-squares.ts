// Linear least squares by Gram-Schmidt QR, which keeps the digits that the normal equations would lose.

/** One row for each observation, and one column for each coefficient. */
export type DesignMatrix = readonly ArrayLike<number>[];

/** A column with less than this much of its length outside the earlier ones adds only rounding noise. */
const DEPENDENT = 1e-12;

export interface OrthonormalBasis {
  /** They span the matrix's columns, and are fewer where some of those depend on earlier ones. */
  columns: Float64Array[];
  /** The coefficients of the matrix's own columns for these weights of `columns`. A dependent column gets 0. */
  coefficients(weights: readonly number[]): number[];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtractMultiple(vector: Float64Array, share: number, column: Float64Array): void {
  for (let i = 0; i < vector.length; i++) vector[i] -= share * column[i];
}

/** Takes out of `vector` its share of each orthonormal column, and returns the shares. */
export function removeShares(columns: readonly Float64Array[], vector: Float64Array): number[] {
  const shares = columns.map(() => 0);
  // The second pass removes what rounding left in the first.
  for (let pass = 0; pass < 2; pass++) {
    for (const [j, column] of columns.entries()) {
      const share = dot(column, vector);
      subtractMultiple(vector, share, column);
      shares[j] += share;
    }
  }
  return shares;
}

function columnOf(rows: DesignMatrix, index: number): Float64Array {
  const column = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) column[i] = rows[i][index];
  return column;
}

function divide(vector: Float64Array, divisor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] /= divisor;
}

export function orthonormalBasis(rows: DesignMatrix): OrthonormalBasis {
  const width = rows[0]?.length ?? 0;
  const columns: Float64Array[] = [];
  const triangle: { source: number; shares: number[]; length: number }[] = [];
  for (let source = 0; source < width; source++) {
    const column = columnOf(rows, source);
    const wholeLength = Math.sqrt(dot(column, column));
    const shares = removeShares(columns, column);
    const length = Math.sqrt(dot(column, column));
    if (!(length > DEPENDENT * wholeLength)) continue;
    divide(column, length);
    columns.push(column);
    triangle.push({ source, shares, length });
  }
  return {
    columns,
    coefficients(weights) {
      const left = [...weights];
      const coefficients = new Array<number>(width).fill(0);
      for (let j = triangle.length - 1; j >= 0; j--) {
        const { source, shares, length } = triangle[j];
        coefficients[source] = left[j] / length;
        for (let i = 0; i < j; i++) left[i] -= shares[i] * coefficients[source];
      }
      return coefficients;
    },
  };
}

/** The x with the least Σ (rows[i]·x − targets[i])². To weight a row, scale it and its target. */
export function leastSquares(rows: DesignMatrix, targets: ArrayLike<number>): number[] {
  const basis = orthonormalBasis(rows);
  return basis.coefficients(removeShares(basis.columns, Float64Array.from(targets)));
}
