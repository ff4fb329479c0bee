// Temperature, resistance, voltage and reading. The one last edited is kept, and the others follow it.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { KnownQuantity } from "../../../calibrate/index.js";
import {
  POINT_OPTIONS,
  type PointQuantity,
  type PointResult,
  type PointSetup,
  pointOf,
  pointSetup,
  TYPICAL_JUNCTION_C,
  withJunctionAt,
} from "../../../jobs/operating-point.js";
import { CELSIUS } from "../../../settings/field.js";
import type { Issue } from "../../../settings/issue.js";
import type { Channel } from "../../../settings/types.js";
import { sentence } from "../../../settings/words.js";
import { Field } from "../../form/field.js";
import { formFields } from "../../form/fields.js";
import { Remarked } from "../../form/remarks.js";
import { type FormField, fieldText } from "../../form/values.js";
import { decimals, digits, readingUnit, UNKNOWN, withUnit } from "../../format.js";
import { problemsOf } from "../../problem.js";
import { entryOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { store } from "../../state/store.js";
import { Badge, Card } from "../../widgets.js";
import { readingUnits } from "./fields.js";
import type { TypedPoint } from "./state.js";

const QUANTITIES = formFields(POINT_OPTIONS, ["temperatureC", "ohms", "volts", "reading"]) as (FormField & {
  path: PointQuantity;
})[];

type Known = NonNullable<TypedPoint["known"]>;

/** One reading has no row of a log to take a measured cold junction from. */
const JUNCTION: FormField = {
  path: "coldJunction.celsius",
  label: "Cold junction at",
  subject: "The cold junction",
  setting: CELSIUS,
  unit: "°C",
  empty: `${TYPICAL_JUNCTION_C}`,
};

function derivedText(field: FormField, value = NaN): string {
  if (!Number.isFinite(value)) return "";
  if (field.path === "temperatureC") return decimals(value, 3);
  // A wide ADC's count needs more than six digits.
  const isWide = field.path === "reading" && Math.abs(value) >= 1e4;
  return isWide ? decimals(value, 1) : fieldText(field, Number(value.toPrecision(6)));
}

function Facts({ point, issues, channel }: PointResult & { channel: Channel }): VNode {
  const { status, cPerReading, voltsPerC, watts, temperatureC } = point;
  const facts = [
    Number.isFinite(temperatureC) && `${digits(temperatureC * 1.8 + 32, 6)} °F, ${digits(temperatureC + 273.15, 6)} K`,
    Number.isFinite(cPerReading) && `${digits(cPerReading, 3)} °C per ${readingUnit(channel)}`,
    Number.isFinite(voltsPerC) && withUnit(voltsPerC as number, "V/°C", 3),
    Number.isFinite(watts) && `${withUnit(watts as number, "W", 3)} in the sensor`,
    issues.some(({ code }) => code === "left-out") && "one steady reading, without filters",
  ];
  return (
    <>
      <Badge tone={status === "ok" ? "good" : "bad"}>{status}</Badge>
      {facts.map((fact) => fact && <span key={fact}>{fact}</span>)}
    </>
  );
}

interface Solution {
  result?: PointResult;
  problems: Issue[];
}

function solve(channel: Channel, setup: PointSetup | undefined, known: Known, junctionC: unknown): Solution {
  if (!setup || known.value === undefined) return { problems: [] };
  const celsius = setup.junctionC === undefined ? undefined : ((junctionC as number | undefined) ?? setup.junctionC);
  try {
    const given = { [known.quantity]: known.value } as KnownQuantity;
    return { result: pointOf(withJunctionAt(channel, celsius), given), problems: [] };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

export function OperatingPoint({ entry, isUsable }: { entry: Entry; isUsable: boolean }): VNode {
  const { id, channel, point: { known: typed, junctionC } = {} } = entry;
  const setup = useMemo(() => (isUsable ? pointSetup(channel) : undefined), [channel, isUsable]);
  const quantities = QUANTITIES.filter(({ path }) => setup?.quantities.includes(path) ?? true);
  const hasJunction = setup?.junctionC !== undefined;
  const fields: FormField[] = hasJunction ? [...quantities, JUNCTION] : quantities;
  const usual: Known = { quantity: "temperatureC", value: setup?.usualC };
  const known = typed && quantities.some(({ path }) => path === typed.quantity) ? typed : usual;
  const { result, problems } = solve(channel, setup, known, junctionC);
  const unplaced = problems.find(({ field }) => !fields.some(({ path }) => path === field));
  const point = result?.point;

  function keep(change: TypedPoint): void {
    store.edit((draft) => {
      const changed = entryOf(draft, id);
      changed.point = { ...changed.point, ...change };
    });
  }

  function quantityField(field: (typeof QUANTITIES)[number]): VNode {
    const { path: quantity } = field;
    const isKnown = quantity === known.quantity;
    const unit = quantity === "reading" && setup ? readingUnits(channel) : field.unit;
    const empty = point && point[quantity] === undefined ? "not known" : UNKNOWN;
    return (
      <Field
        key={quantity}
        class={isKnown ? "known" : ""}
        field={{ ...field, unit, empty }}
        value={isKnown ? known.value : undefined}
        text={isKnown ? undefined : derivedText(field, point?.[quantity])}
        onValue={(value) => keep({ known: { quantity, value } })}
      />
    );
  }

  const [coldC, hotC] = setup?.rangeC ?? [0, 100];
  const facts = (
    <div class="facts" role="status">
      {result && <Facts {...result} channel={channel} />}
      {unplaced && <p class="problem">{sentence(unplaced.message)}</p>}
    </div>
  );
  return (
    <Card title="Operating point" actions={facts}>
      <Remarked fields={fields} problems={problems}>
        <div class="linked">
          {quantities.map(quantityField)}
          {hasJunction && <Field field={JUNCTION} value={junctionC} onValue={(value) => keep({ junctionC: value })} />}
        </div>
      </Remarked>
      <input
        autocomplete="off"
        type="range"
        aria-label="Sweep the temperature"
        disabled={!setup}
        min={Math.ceil(coldC)}
        max={Math.floor(hotC)}
        step={0.5}
        value={Number.isFinite(point?.temperatureC) ? point?.temperatureC : coldC}
        onInput={({ currentTarget: slider }) =>
          store.type(slider, () => keep({ known: { quantity: "temperatureC", value: slider.valueAsNumber } }))
        }
        onChange={() => store.endTyping()}
      />
    </Card>
  );
}
