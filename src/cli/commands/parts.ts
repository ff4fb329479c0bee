import type { Command } from "commander";
import type { CataloguePart } from "../../calibrate/index.js";
import { searchParts } from "../../calibrate/index.js";
import { findParts, type Module, searchModules } from "../../jobs/parts.js";
import type { Channel } from "../../settings/types.js";
import { channelFlags } from "../channel-text.js";
import { jsonText } from "../json.js";
import { QUESTIONS } from "../options.js";
import { writeText } from "../output.js";
import { sensorValues } from "../sensor-text.js";
import { textTable } from "../text-table.js";

/** The table's own span, without the fit's error that `rangeC` adds. */
const spanText = ({ rangeC, maxErrorC = 0 }: CataloguePart): string =>
  `${Math.round(rangeC[0] + maxErrorC)} to ${Math.round(rangeC[1] - maxErrorC)}`;

function listing(parts: readonly CataloguePart[]): string {
  const rows = parts.map((part) => [part.name, part.description, spanText(part), part.maxErrorC?.toFixed(3) ?? ""]);
  return textTable([["part", "", "range °C", "fit error °C"], ...rows], [0, 1]);
}

function details(part: CataloguePart): string {
  const percent = (fraction?: number): string | undefined => (fraction ? `±${fraction * 100} %` : undefined);
  const { interchangeable, assumed = [] } = part;
  const marked = (figure: (typeof assumed)[number], text?: string | 0): string | undefined =>
    text ? `${text}${assumed.includes(figure) ? " (assumed)" : ""}` : undefined;
  const facts = [
    ["range", `${spanText(part)} °C`],
    ["fit error", part.maxErrorC && `${part.maxErrorC} °C at worst, against the maker's table`],
    ["R25 tolerance", marked("r25Tolerance", percent(part.r25Tolerance))],
    ["β tolerance", marked("betaTolerance", percent(part.betaTolerance))],
    [
      "tolerance",
      marked(
        "interchangeable",
        interchangeable && `±${interchangeable.errorC} °C from ${interchangeable.spanC.join(" to ")} °C`,
      ),
    ],
    ["dissipation", marked("wattsPerC", part.wattsPerC && `${part.wattsPerC * 1000} mW/°C`)],
    ["source", part.source],
    ["model", part.sensor.type],
    ...sensorValues(part.sensor),
  ];
  const rows = facts.flatMap(([name, text]) => (text ? [[`  ${name}`, `${text}`]] : []));
  return `${part.name}: ${part.description}\n${textTable(rows, [0, 1])}`;
}

function moduleText(modules: readonly Module[]): string {
  if (modules.length !== 1)
    return textTable([["module", ""], ...modules.map(({ name, description }) => [name, description])], [0, 1]);
  const [{ name, description, settings, needs = "nothing more", source }] = modules;
  const rows = [
    ["  stands for", channelFlags(settings as Channel).join(" ")],
    ["  needs", needs],
    ["  source", source],
  ];
  return `--module ${name}: ${description}\n${textTable(rows, [0, 1])}`;
}

async function run(words: string[], flags: { json?: boolean }): Promise<void> {
  const advice = "for any other sensor, give its table as --sensor, or use `thermistry fit`";
  const text = words.join(" ");
  const modules = searchModules(text);
  if (modules.length > 0 && searchParts(text).length === 0)
    return writeText(flags.json ? jsonText(modules) : moduleText(modules));
  const { parts, isNamed } = findParts(text, advice);
  if (flags.json) return writeText(jsonText(parts));
  if (parts.length > 1 && !isNamed)
    return writeText(listing(parts) + (modules.length > 0 ? `\n${moduleText(modules)}` : ""));
  await writeText(details(parts[0]) + (parts.length > 1 ? `\n${listing(parts.slice(1))}` : ""));
}

export function define(command: Command): void {
  command
    .summary("list and search the sensors that --sensor knows by name")
    .description("List the sensors of --sensor and the boards of --module, search them, or decode a part number.")
    .argument("[text...]", "a name, a maker, a value such as 10k, or a part number such as MF5A-103F-3380")
    .optionsGroup(QUESTIONS.output)
    .option("--json", "print the parts as JSON")
    .action(run);
}
