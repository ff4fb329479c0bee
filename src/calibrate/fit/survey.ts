// What is known of the points whatever the model. A long log is pooled here, so that no model iterates over its rows.

import { disagreeingRows } from "../../model/neighbours.js";
import {
  checkColumns,
  columnsFall,
  extent,
  isPossibleC,
  isPossibleOhms,
  type PointColumns,
} from "../../model/points.js";
import { bandsOf, standIns } from "../../numeric/bands.js";
import { logsOf } from "../../numeric/logs.js";
import { type Issue, issue } from "../../settings/issue.js";
import type { RangeC } from "../../settings/types.js";
import { glitchesOf } from "./glitches.js";

/** With more rows than this, a band has enough of them to show its own line. */
const LONG_LOG_ROWS = 2 ** 15;

export interface SpannedPoints extends PointColumns {
  spanC: RangeC;
  ohmsSpan: readonly [least: number, most: number];
  /** Only of a long log: a few weighted points that have the same least squares. */
  pooled?: PointColumns & { weights: Float64Array };
}

export interface SurveyedPoints extends SpannedPoints {
  falls: boolean;
  outliers: Issue[];
  /** Only of a long log: ln R of each row. */
  logs?: Float64Array;
}

export const spanned = ({ celsius, ohms }: PointColumns): SpannedPoints => ({
  celsius,
  ohms,
  spanC: extent(celsius),
  ohmsSpan: extent(ohms),
});

const outlier = (words: string): Issue => issue("outlying-point", words);

/** It refuses an impossible point. */
export function surveyed(given: PointColumns): SurveyedPoints {
  const points = spanned(given);
  if (!(points.spanC.every(isPossibleC) && points.ohmsSpan.every(isPossibleOhms))) checkColumns(points);
  if (points.ohms.length <= LONG_LOG_ROWS)
    return { ...points, falls: columnsFall(points), outliers: disagreeingRows(points).map(outlier) };
  const logs = logsOf(points.ohms);
  const bands = bandsOf(logs, points.celsius, points.ohmsSpan.map(Math.log));
  const { xs, ys, weights } = standIns(bands);
  const pooled = { celsius: ys, ohms: xs.map(Math.exp), weights };
  const falls = columnsFall(pooled, weights);
  return { ...points, falls, outliers: glitchesOf(points, logs, bands, falls).map(outlier), logs, pooled };
}
