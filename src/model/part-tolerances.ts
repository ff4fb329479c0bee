/** Each only where the part's source gives it. Tolerances are fractions: 0.01 is ±1 %. */
export interface PartTolerances {
  r25Tolerance?: number;
  betaTolerance?: number;
  /** The dissipation constant. */
  wattsPerC?: number;
}
