// The fields of one channel.
import { type Channel, createConverter } from "../../index.js";
import { type Child, el, refill } from "../dom.js";
import { createForm, createRow, type FieldRow, type Form, folded, formOf, showProblem } from "../form/form.js";

import type { Choice, Field } from "../form/values.js";
import { digits, sentence, span } from "../format.js";
import { note } from "../widgets.js";
import { channelProblem } from "../workspace.js";
import { partSearch } from "./part-search.js";
import { type Group, kindOf, PART, partNamed, SHAPES, setKind, setSensor, setSensorKind } from "./reshape.js";
import { schematic } from "./schematic.js";
import * as shapes from "./shapes.js";

const GROUP_LABELS: Record<Group, string> = { sensor: "Sensor", circuit: "Circuit", input: "Readings" };

function describeSensor(sensor: Channel["sensor"]): string {
  if (typeof sensor !== "string") return shapes.SENSORS[sensor.type].formula ?? "";
  const part = partNamed(sensor);
  if (!part) return "";
  const accuracy = part.maxErrorC ? `Within ${part.maxErrorC} °C of the maker's table` : `Source: ${part.source}`;
  return `${part.description}; ${span(part.rangeC.map(Math.round))}. ${accuracy}.`;
}

function kindChoices(channel: Channel, group: Group): Choice[] {
  const choices = Object.entries(SHAPES[group]).map(([kind, { label }]): Choice => [kind, label]);
  if (group === "sensor") return [[PART, "Catalogue part"], ...choices];
  const inputs: unknown[] = shapes.CIRCUITS[channel.circuit?.type ?? "direct"].inputs;
  return choices.filter(([kind]) => group === "circuit" || inputs.includes(kind));
}

/** What an empty range stands for. */
function defaultRangeC({ rangeC, average, lowPass, latchFaults, ...steady }: Channel): readonly number[] | undefined {
  return channelProblem(steady) ? undefined : createConverter(steady, { engine: "js" }).rangeC;
}

export function channelForm(channel: Channel, onEdit: () => void): HTMLElement {
  const [sensorSection, laterSections, drawing] = [el("section"), el("div"), el("div", { class: "schematic" })];
  const [sensorNote, otherProblem] = [note(), el("p", { class: "problem", "aria-live": "polite" })];
  const rows: Record<"sensor" | "later", FieldRow[]> = { sensor: [], later: [] };

  function showState(): void {
    const { circuit = { type: "direct" }, input, sensor } = channel;
    refill(drawing, input && schematic(circuit, input));
    sensorNote.textContent = describeSensor(sensor);
    const rangeC = defaultRangeC(channel);
    for (const { field, control } of rows.later) {
      const end = shapes.RANGE_FIELDS.indexOf(field);
      if (end >= 0) control.setAttribute("placeholder", rangeC ? digits(rangeC[end], 5) : "");
    }
    const problem = channelProblem(channel);
    const isPlaced = showProblem([...rows.sensor, ...rows.later], problem);
    otherProblem.textContent = problem && !isPlaced ? sentence(problem.message) : "";
  }

  function edited(): void {
    // A meter's circuit is implied until it is given wiring.
    if (channel.circuit && !("type" in channel.circuit)) Object.assign(channel.circuit, { type: "direct" });
    showState();
    onEdit();
  }

  function fields(list: readonly Field[], owner: FieldRow[] = rows.later): Form {
    const form = createForm(list, channel, edited);
    owner.push(...form.rows);
    return form;
  }

  const optional = (title: string, list: readonly Field[]): HTMLElement => folded(title, fields(list));

  function groupParts(group: Group, owner: FieldRow[], between?: Child): Child[] {
    const kind = kindOf(channel, group);
    const field = { path: `${group}.type`, label: GROUP_LABELS[group], choices: kindChoices(channel, group) };
    const chooser = createRow(field, kind, (next) => {
      if (group === "sensor") setSensorKind(channel, String(next));
      else setKind(channel, group, String(next));
      if (group === "sensor") buildSensor();
      buildLater();
      edited();
    });
    chooser.element.classList.add("heading");
    owner.push(chooser);
    const own = SHAPES[group][kind]?.fields.map((each) => ({ ...each, path: `${group}.${each.path}` }));
    return [chooser.element, between, own && fields(own, owner).element];
  }

  function searchField(name: string): HTMLElement {
    const row = partSearch(name, (typed) => {
      const { input } = channel;
      setSensor(channel, typed);
      if (channel.input !== input) buildLater();
      edited();
    });
    rows.sensor.push(row);
    return formOf([row]).element;
  }

  function buildSensor(): void {
    rows.sensor = [];
    const { sensor } = channel;
    refill(
      sensorSection,
      ...groupParts("sensor", rows.sensor),
      typeof sensor === "string" && searchField(sensor),
      sensorNote,
    );
  }

  function analogueSections(): HTMLElement[] {
    const wiring = [...shapes.WIRING_FIELDS, ...(channel.circuit?.type === "divider" ? [shapes.LOAD_FIELD] : [])];
    const isCounts = channel.input?.type === "counts";
    return [
      el("section", {}, ...groupParts("circuit", rows.later, drawing), optional("Other resistances", wiring)),
      el(
        "section",
        {},
        ...groupParts("input", rows.later),
        isCounts && optional("More about the ADC", shapes.ADC_FIELDS),
      ),
    ];
  }

  function buildLater(): void {
    rows.later = [];
    const corrections = [...(channel.input ? shapes.HEATING_FIELDS : []), ...shapes.SIGNAL_FIELDS];
    refill(
      laterSections,
      ...(channel.input ? analogueSections() : []),
      el(
        "section",
        {},
        el("h3", {}, "Range"),
        fields(shapes.RANGE_FIELDS).element,
        optional("Corrections and filters", corrections),
      ),
    );
  }

  buildSensor();
  buildLater();
  showState();
  return el("div", {}, otherProblem, sensorSection, laterSections);
}
