// The curves that a table gives, and the buttons that adopt one.

import { type Fit, fittedChannel, type Point } from "../../../calibrate/index.js";
import type { Channel, Sensor } from "../../../index.js";
import { sentence } from "../../../settings/words.js";
import { button, type Child } from "../../dom.js";
import { setSensor } from "../../editor/change-kind.js";
import { bound, span } from "../../format.js";
import type { Calibration } from "../../jobs/calibrate.js";
import { isSame } from "../../state/plain.js";
import { channelProblem } from "../../state/problems.js";
import { chosenEnds, setEnds } from "../../state/range.js";
import { note, type TableColumn, table, warningList } from "../../widgets.js";
import type { Workspace } from "../../workspace.js";
import { coefficients } from "./coefficients.js";
import { MODEL_NAMES } from "./fields.js";
import { pin } from "./observations.js";
import { rangeForCurve } from "./range.js";
import { createReceipt } from "./receipt.js";

interface Candidate {
  name: string;
  sensor?: Sensor;
  fit?: Fit;
  refusal?: string;
}

function candidatesOf({ models, points, of }: Calibration): Candidate[] {
  const sensor: Sensor = { type: "table", points, ...(of && { of }) };
  const refusal = channelProblem({ sensor, input: bareInput(sensor) })?.message;
  return [
    ...models.map(({ model, fit, refusal }) => ({ name: MODEL_NAMES[model], sensor: fit?.sensor, fit, refusal })),
    { name: "Table", ...(refusal ? { refusal } : { sensor }) },
  ];
}

function describe({ fit, refusal }: Candidate): Child {
  return fit ? coefficients(fit.sensor) : note(refusal ? sentence(refusal) : "Passes through every point.");
}

/** An input that needs no circuit to suit the sensor. */
const bareInput = (sensor: Channel["sensor"]): Channel["input"] => ({
  type: typeof sensor === "object" && sensor.type === "table" && sensor.of ? "volts" : "ohms",
});

/** A channel that is half edited has only the curve to go by. */
function withCurve({ rangeC, ...channel }: Channel, fit: Fit | undefined, points: readonly Point[]): Channel {
  const isSound = !channelProblem({ ...channel, rangeC: fit?.rangeC });
  const base: Channel = isSound ? channel : { sensor: channel.sensor, input: bareInput(channel.sensor) };
  return fit ? fittedChannel(base, fit, points).channel : base;
}

/** What it gives depends on the selected channel, which the fits do not. */
export function modelChooser(calibration: Calibration, workspace: Workspace): () => Child[] {
  const { points } = calibration;
  const candidates = candidatesOf(calibration);
  const temperaturesC = Float64Array.from(points, ([celsius]) => celsius).sort();
  const spanC = [temperaturesC[0], temperaturesC[points.length - 1]];
  const receipt = createReceipt(workspace);

  function finish(rangeC: Channel["rangeC"], account: string): void {
    setEnds(workspace.selected, rangeC ?? []);
    receipt.issue(account);
  }

  function adopt({ name, sensor, fit }: Candidate): void {
    const { name: channelName, channel } = workspace.selected;
    const ends = chosenEnds(workspace.selected);
    pin(workspace.selected.observed);
    setSensor(channel, structuredClone(sensor as Sensor));
    const { rangeC, account } = rangeForCurve(withCurve(channel, fit, points), ends, spanC);
    finish(rangeC, `${channelName} now uses ${fit ? `the ${name} curve` : "this table"}. ${sentence(account)}`);
  }

  /** Settings of the channel that can spoil a new curve. */
  function cautions({ fit }: Candidate, channel: Channel): Child[] {
    const { rangeC, offsetC } = channel;
    const ownC =
      fit && fittedChannel(withCurve(channel, fit, points), fit, points, { limitToSpan: true }).channel.rangeC;
    const isWider = ownC && !(rangeC && rangeC[0] >= ownC[0] && rangeC[1] <= ownC[1]);
    const limit = (): void => finish(ownC, `The range is now ${span(ownC ?? [])}, where the curve puts the points.`);
    return [
      isWider &&
        note(
          `The points cover only ${span(spanC)}; beyond them the curve is a guess. `,
          button("Limit the range to the points", limit, { class: "quiet", name: "limit" }),
        ),
      warningList(offsetC ? [`the channel still adds its offset of ${offsetC} °C to this curve`] : []),
    ];
  }

  return () => {
    const { name: channelName, channel } = workspace.selected;
    const adopted = candidates.find(({ sensor }) => sensor && isSame(sensor, channel.sensor));
    const adoption = (candidate: Candidate): Child =>
      candidate.sensor &&
      button(candidate === adopted ? "In use" : "Use", () => adopt(candidate), {
        name: candidate.name,
        "aria-label": `Use ${candidate.name} for ${channelName}`,
        "aria-pressed": String(candidate === adopted),
      });
    const columns: TableColumn<Candidate>[] = [
      ["Model", ({ name }) => name],
      ["Worst (°C)", ({ fit }) => fit && bound(fit.maxErrorC), "number"],
      ["RMS (°C)", ({ fit }) => fit && bound(fit.rmsErrorC), "number"],
      [`For ${channelName}`, adoption],
      ["Coefficients", describe],
    ];
    return [table("Models", columns, candidates), receipt.show(), ...(adopted ? cautions(adopted, channel) : [])];
  };
}
