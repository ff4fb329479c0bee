// The curves that a table gives, and the buttons that adopt one.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { fittedChannel, type Point } from "../../../calibrate/index.js";
import type { Channel, Sensor } from "../../../index.js";
import { sensorQuantity } from "../../../jobs/channel.js";
import { sentence } from "../../../settings/words.js";
import { propose } from "../../changes/change.js";
import { ExampleQuestion, withMadeUp } from "../../changes/example-question.js";
import { setSensor } from "../../editor/change-kind.js";
import { bound, quotedFew } from "../../format.js";
import type { Calibration, TableFit } from "../../jobs/calibrate.js";
import { selectedOf } from "../../state/channels.js";
import { copyOf, isSame } from "../../state/plain.js";
import { channelProblem } from "../../state/problems.js";
import { chosenEnds, setEnds } from "../../state/range.js";
import { type Recipe, useAppState } from "../../state/store.js";
import { Badge, Button, Note, Table, type TableColumn, Warnings } from "../../widgets.js";
import { issueReceipt, leaveOutExample } from "./apply.js";
import { Coefficients } from "./coefficients.js";
import { MODEL_NAMES } from "./fields.js";
import { keepMeanings } from "./observations.js";
import { rangeForCurve, roundedSpan } from "./range.js";
import { Receipt } from "./receipt.js";

const JOB = "calibrate";
const LIMIT = "Limit the range to the points";

interface Candidate {
  name: string;
  sensor?: Sensor;
  fit?: TableFit;
  refusal?: string;
  isBest?: boolean;
}

/** An input that needs no circuit to suit the sensor. */
const bareInput = (sensor: Channel["sensor"]): Channel["input"] => ({
  type: sensorQuantity(sensor) === "ohms" ? "ohms" : "volts",
});

function candidatesOf({ models, points, of }: Calibration): Candidate[] {
  const sensor: Sensor = { type: "table", points, ...(of && { of }) };
  const refusal = channelProblem({ sensor, input: bareInput(sensor) })?.message;
  return [
    ...models.map(({ model, ...rest }) => ({ name: MODEL_NAMES[model], sensor: rest.fit?.sensor, ...rest })),
    { name: "Table", ...(refusal ? { refusal } : { sensor }) },
  ];
}

function describe({ fit, refusal }: Candidate): VNode {
  if (fit) return <Coefficients sensor={fit.sensor} uncertainty={fit.uncertainty} />;
  return <Note>{refusal ? sentence(refusal) : "Passes through every point."}</Note>;
}

const title = ({ name, isBest }: Candidate): VNode => (
  <span>
    {name} {isBest && <Badge tone="good">best fit</Badge>}
  </span>
);

/** A channel that is half edited has only the curve to go by. */
function withCurve({ rangeC, ...channel }: Channel, fit: TableFit | undefined, points: readonly Point[]): Channel {
  const isSound = !channelProblem({ ...channel, rangeC: fit?.rangeC });
  const base: Channel = isSound ? channel : { sensor: channel.sensor, input: bareInput(channel.sensor) };
  return fit ? fittedChannel(base, fit, points).channel : base;
}

interface ModelsProps {
  calibration: Calibration;
  /** Whether the table is the example's. */
  isExample: boolean;
  /** Ends each recipe. */
  finish: Recipe;
}

export function Models({ calibration, isExample, finish }: ModelsProps): VNode {
  const { points } = calibration;
  const selected = selectedOf(useAppState());
  const { channel } = selected;
  const candidates = useMemo(() => candidatesOf(calibration), [calibration]);
  const temperaturesC = Float64Array.from(points, ([celsius]) => celsius).sort();
  const spanC = [temperaturesC[0], temperaturesC[points.length - 1]];
  const adopted = candidates.find(({ sensor }) => sensor && isSame(sensor, channel.sensor));

  function adopt({ name, sensor, fit }: Candidate): void {
    propose(`Use ${name} for ${selected.name}`, (draft) => {
      const entry = selectedOf(draft);
      const ends = chosenEnds(entry);
      keepMeanings(entry);
      setSensor(entry, copyOf(sensor));
      const { rangeC, account } = rangeForCurve(withCurve(copyOf(entry.channel), fit, points), ends, spanC);
      setEnds(entry, rangeC ?? []);
      const leftOut = isExample ? [] : leaveOutExample(draft);
      const use = `${entry.name} now uses ${fit ? `the ${name} curve` : "this table"}. ${sentence(account)}`;
      const rest = leftOut.length > 0 ? ` The profile leaves out the example's ${quotedFew(leftOut)}.` : "";
      issueReceipt(draft, JOB, use + rest);
      finish(draft);
    });
  }

  function limit(rangeC: readonly number[]): void {
    propose(LIMIT, (draft) => {
      setEnds(selectedOf(draft), rangeC);
      issueReceipt(draft, JOB, `The range is now ${roundedSpan(rangeC)}, where the curve puts the points.`);
      finish(draft);
    });
  }

  const adoption = (candidate: Candidate): ComponentChildren =>
    candidate.sensor && (
      <Button
        aria-label={`Use ${candidate.name} for ${selected.name}`}
        aria-pressed={candidate === adopted}
        onPress={() => adopt(candidate)}
      >
        {candidate === adopted ? "In use" : "Use"}
      </Button>
    );
  const columns: TableColumn<Candidate>[] = [
    ["Model", title],
    ["Worst (°C)", ({ fit }) => fit && bound(fit.maxErrorC), "number"],
    ["RMS (°C)", ({ fit }) => fit && bound(fit.rmsErrorC), "number"],
    [`For ${selected.name}`, adoption],
    ["Coefficients", describe],
  ];

  // Settings of the channel can spoil a new curve.
  const { rangeC, offsetC } = channel;
  const fit = adopted?.fit;
  const ownC = fit && fittedChannel(withCurve(channel, fit, points), fit, points, { limitToSpan: true }).channel.rangeC;
  const isWider = ownC && !(rangeC && rangeC[0] >= ownC[0] && rangeC[1] <= ownC[1]);
  const doubtful = adopted && !isExample ? withMadeUp([selected]) : [];
  return (
    <>
      <Table label="Models" columns={columns} rows={candidates} />
      <Receipt job={JOB} />
      {isWider && (
        <Note>
          The points cover only {roundedSpan(spanC)}; beyond them the curve is a guess.{" "}
          <Button class="quiet" onPress={() => limit(ownC)}>
            {LIMIT}
          </Button>
        </Note>
      )}
      <Warnings
        warnings={adopted && offsetC ? [`the channel still adds its offset of ${offsetC} °C to this curve`] : []}
      />
      {doubtful.length > 0 && <ExampleQuestion doubtful={doubtful} />}
    </>
  );
}
