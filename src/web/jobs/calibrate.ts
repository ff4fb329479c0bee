// A table's points, and each model's fit to them.
import { compareFits, type Fit, fit, loadTable, type Table } from "../../calibrate/index.js";
import { ThermistryError } from "../../index.js";
import { type AnyLeanFit, type FitSettings, fittedQuantity } from "../../jobs/fit.js";
import { LAYOUT_FIELDS, MAIN_FIELDS } from "../views/calibrate/fields.js";
import type { TableState } from "../views/calibrate/state.js";
import { inLabels, vocabularyOf } from "../vocabulary.js";

/** Errors that differ by less than this share, or this much, are as good as each other. */
const AS_GOOD = { ratio: 1.05, marginC: 1e-4 };
const FIELDS = [...MAIN_FIELDS, ...LAYOUT_FIELDS];

export interface CalibrationRequest {
  source: string | Uint8Array;
  options: TableState["options"];
  /** The channel's own formula, which is fitted too if it is of the table's quantity. */
  own?: Pick<FitSettings, "formula" | "parameters">;
}

export type TableFit = Fit<AnyLeanFit["sensor"]>;

interface TableModel {
  model: TableFit["sensor"]["type"];
  fit?: TableFit;
  refusal?: string;
  isBest?: boolean;
}

export interface Calibration extends Table {
  models: TableModel[];
}

function ownModel({ points }: Table, { formula = "", parameters = {}, minimize }: FitSettings): TableModel {
  try {
    return { model: "formula", fit: fit(points, { model: "formula", formula, parameters, minimize }) };
  } catch (error) {
    if (!(error instanceof ThermistryError)) throw error;
    return { model: "formula", refusal: inLabels(FIELDS, error.phrase) };
  }
}

/** The best is the first, and so the simplest, that is as good as any. */
function withBestMarked(models: TableModel[], minimize: FitSettings["minimize"]): TableModel[] {
  const errorsC = models.map(({ fit }) => (minimize === "rms" ? fit?.rmsErrorC : fit?.maxErrorC) ?? Infinity);
  const best = errorsC.findIndex((errorC) => errorC < AS_GOOD.ratio * Math.min(...errorsC) + AS_GOOD.marginC);
  return models.map((model, i) => ({ ...model, isBest: i === best }));
}

export async function calibrate({
  source,
  options: { minimize, ...options },
  own,
}: CalibrationRequest): Promise<Calibration> {
  const table = await loadTable(source, { ...options, of: options.of ?? "any", vocabulary: vocabularyOf(FIELDS) });
  // The usual models are of resistance.
  const fits = table.of ? [] : compareFits(table.points, { minimize });
  const models = fits.map(
    ({ model, fit, error }): TableModel => ({ model, fit, refusal: error && inLabels(FIELDS, error.phrase) }),
  );
  if (own && fittedQuantity(own) === (table.of ?? "ohms")) models.push(ownModel(table, { ...own, minimize }));
  return { ...table, models: withBestMarked(models, minimize) };
}
