// The tables of settings → docs/settings.md. A test holds the page to them.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { POINT_OPTIONS } from "../src/budget/operating-point.js";
import { BUDGET_OPTIONS } from "../src/budget/options.js";
import { TRIM_BATH_OPTIONS } from "../src/calibrate/bath/trim-bath.js";
import { REFERENCE_OPTIONS } from "../src/calibrate/reference-log.js";
import { CONVERTER_OPTIONS } from "../src/convert/options.js";
import { DIAGNOSE_OPTIONS } from "../src/diagnose/diagnose.js";
import { C_OPTIONS } from "../src/export/c/index.js";
import { FIRMWARE_OPTIONS } from "../src/export/firmware/index.js";
import { SCRIPT_OPTIONS } from "../src/export/script/index.js";
import { SQL_OPTIONS } from "../src/export/sql/index.js";
import { PLAN_OPTIONS } from "../src/fixed/request.js";
import { FIT_OPTIONS } from "../src/jobs/fit.js";
import { LOG_FILE_OPTIONS } from "../src/jobs/log-options.js";
import { TABLE_OPTIONS as STEP_OPTIONS } from "../src/jobs/stepped-table.js";
import { CHANNEL_FLAGS } from "../src/read/flags/channel-flags.js";
import { TABLE_OPTIONS } from "../src/read/table/options.js";
import { CHANNEL_FIELDS } from "../src/settings/channel-fields.js";
import { VOCABULARY } from "../src/settings/common-fields.js";
import { expectedOf } from "../src/settings/expected.js";
import { type Field, type FieldTable, fieldsByPath, type VariantType } from "../src/settings/field.js";
import { flagsOf, typedText, usageOf } from "../src/settings/flags.js";

const PAGE = "docs/settings.md";

interface Job {
  title: string;
  /** Which commands and functions take the options. */
  use: string;
  options: FieldTable;
}

const JOBS: Job[] = [
  {
    title: "Converting a log",
    use: "These are for [`convert`](convert-a-log.md), and for `createLogConverter`, which takes all but `worksheet`.",
    options: LOG_FILE_OPTIONS,
  },
  {
    title: "Converting arrays",
    use: "These are for [`createConverter` and `createMonitor`](use-the-library.md).",
    options: CONVERTER_OPTIONS,
  },
  {
    title: "Reading a table",
    use: "These are for a table file given to `--sensor` or `fit`, and for `readTable` and `loadTable`.",
    options: TABLE_OPTIONS,
  },
  {
    title: "Reading a log with a reference",
    use: "These are for a log that has a column of true temperatures, and for `readReferenceLog`.",
    options: REFERENCE_OPTIONS,
  },
  {
    title: "Fitting a curve",
    use: "These are for [`fit`](calibrate-a-sensor.md). In a program, `limitToSpan` is an option of `fittedChannel`.",
    options: FIT_OPTIONS,
  },
  {
    title: "Trimming",
    use: "These are for [`trim`](calibrate-a-sensor.md). In a program, `referenceMean` is an option of `trimBath`.",
    options: TRIM_BATH_OPTIONS,
  },
  {
    title: "Diagnosing a reading",
    use: "This is for [`diagnose`](diagnose-a-reading.md).",
    options: DIAGNOSE_OPTIONS,
  },
  {
    title: "One operating point",
    use: "Give one of these to [`calc`](estimate-the-error.md) or `operatingPoint`.",
    options: POINT_OPTIONS,
  },
  {
    title: "The error budget",
    use: "These are for [`calc`](estimate-the-error.md) and `errorBudget`. A tolerance of `1%` in a flag is `0.01` in a program.",
    options: BUDGET_OPTIONS,
  },
  {
    title: "Fixed point",
    use: `These are for [\`export --to c\`](run-on-a-microcontroller.md), \`export --to vectors\` and \`approximate\`. The flag for \`points\` is \`--points\`.
\`compare\` and \`compareStrategies\` take all but \`strategy\`, \`degree\` and \`points\`.`,
    options: PLAN_OPTIONS,
  },
  { title: "A C header", use: "This is for `export --to c` and `toC`.", options: C_OPTIONS },
  {
    title: "Python and JavaScript",
    use: "These are for [`export --to python` and `--to js`](export-to-other-tools.md#javascript-and-python), `toPython` and `toJs`.",
    options: SCRIPT_OPTIONS,
  },
  {
    title: "SQL",
    use: "These are for [`export`](export-to-other-tools.md#sql-for-duckdb-and-spark) and `toSql`. The flag for `dialect` is `--to`.",
    options: SQL_OPTIONS,
  },
  {
    title: "A firmware's settings",
    use: "These are for [`export`](export-to-other-tools.md#a-firmwares-settings) and `toFirmware`. The flag for `target` is `--to`.",
    options: FIRMWARE_OPTIONS,
  },
  {
    title: "An exported table",
    use: "This is for [`export --to table`](export-to-other-tools.md#a-table-of-temperatures-and-readings).",
    options: STEP_OPTIONS,
  },
];

/** These are described once, and only named under each job. */
const SHARED_OPTIONS: FieldTable = { vocabulary: VOCABULARY, module: CONVERTER_OPTIONS.module };

const INTRODUCTION = `# Every setting

<!-- Written by \`npm run manual\`, from scripts/settings-manual.ts. -->

This page lists the fields of a [channel](describe-a-sensor.md), and then the [options of each command and function](#options-of-commands-and-functions).
A channel's setting can be written in three places. This is a divider's 4.7 kΩ resistor in each:

| Where | It is called | Example |
| --- | --- | --- |
| A profile or a program | a field | \`"circuit": { "fixedOhms": 4700 }\` |
| The command line | a flag | \`--fixed-ohms 4k7\` |
| A sheet | a heading | \`fixed-ohms\`, above a cell with \`4k7\` |

A flag is usually the field's name with dashes between its words. A heading is the flag without its two leading dashes. A flag or a cell may
have a prefix or a unit, as in \`4k7\` or \`77F\`, but a field is a plain number, such as ohms or °C. A field that is true or false has a flag
with no value, such as \`--signed\`.

A few flags, such as \`--pull-up\`, are [shorthands](#shorthand-flags) for several fields. Flags that only the command has, such as \`--output\`
and \`--json\`, are listed by \`thermistry COMMAND --help-all\`.`;

const OTHER_FIELDS = `A name with a dot is inside an object: \`lowPass.cutoffHz\` is \`"lowPass": { "cutoffHz": 2, "sampleHz": 100 }\`. These objects are optional, so a
required field is needed only if its object is there. \`coldJunction\` takes just one of \`celsius\`, \`column\` and \`channel\`. Each command
has its own flag for \`column\`, such as \`--columns\` in \`convert\`.`;

const SHORTHANDS = `These flags and headings have no field of their own, and set the fields above. For example, \`--pull-up 4k7\` is
\`--circuit divider --side low --fixed-ohms 4k7\`.`;

const OPTIONS = `An option is written as a flag in a command, or in the options object of a function: \`--max-error 0.1\` is \`{ maxErrorC: 0.1 }\`.
Several functions take these two options, which have no flag:`;

const COLUMNS = ["Flag", "Meaning", "Must be", "Default"];
/** The end of a help text that states its own default. */
const STATED_DEFAULT = /; default: (.*)/;
/** Help such as "of the amplifier" needs the field's label before it. */
const LACKS_SUBJECT = /^(of|in|for|from|per|or|across|against|between|needed|each) /;

const code = (text: string): string => `\`${text}\``;

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

/** The label stands in for help that only repeats the next column. */
function meaningOf(field: Field): string {
  const help = field.help.replace(STATED_DEFAULT, "");
  const listed = (text: string): string => text.replace(/^one of /, "").replace(" or ", ", ");
  if (listed(help) === listed(expectedOf(field))) return field.label;
  // The help of a switch that is on by default describes its --no- flag.
  if (field.default === true) return `if false, ${help}`;
  return LACKS_SUBJECT.test(help) ? `${field.label}: ${help}` : help;
}

function defaultOf(field: Field): string {
  if (field.required) return "required";
  if (field.default !== undefined) return typedText(field, field.default);
  const unset = field.help.match(STATED_DEFAULT)?.[1] ?? field.unset?.replace(/^detect$/i, "detected");
  return unset ?? (field.kind === "boolean" ? "false" : "");
}

/** Each field's path, and then its `COLUMNS`. */
function rowsOf(fields: FieldTable): string[][] {
  const flags = new Map(flagsOf(fields).map((flag) => [flag.path, code(usageOf(flag))]));
  return [...fieldsByPath(fields)].map(([path, field]) => [
    code(path),
    flags.get(path) ?? "",
    meaningOf(field),
    expectedOf(field),
    defaultOf(field),
  ]);
}

/** A field that several types share has one row. Where a name has several meanings, each row names its types. */
function sharedRows(types: Record<string, VariantType>): string[][] {
  const shared = new Map<string, { row: string[]; owners: string[] }>();
  for (const [type, { fields }] of Object.entries(types)) {
    for (const row of rowsOf(fields)) {
      const [name, flag, , ...limits] = row;
      const key = [name, flag, ...limits].join();
      const entry = shared.get(key) ?? { row, owners: [] };
      entry.owners.push(type);
      shared.set(key, entry);
    }
  }
  const entries = [...shared.values()];
  return entries.map(({ row: [name, ...cells], owners }) => {
    const isAmbiguous = entries.filter(({ row }) => row[0] === name).length > 1;
    return [isAmbiguous ? `${name} (${owners.join(", ")})` : name, ...cells];
  });
}

function variantSection(name: string, field: Field & { kind: "variant" }): string[] {
  const types = Object.entries(field.types);
  const orName = field.orText
    ? ` A [part's name](find-a-part.md), such as \`pt100\`, may stand in place of the object.`
    : "";
  return [
    `### The ${name}`,
    `${code(name)} is an object whose \`type\` says which fields it has. The flag for the type is \`--${field.flag}\`, and other flags often imply it.${orName}`,
    table(
      ["Type", "Meaning", "Fields"],
      types.map(([type, { help, fields }]) => [code(type), help, Object.keys(fields).map(code).join(", ")]),
    ),
    table(["Field", ...COLUMNS], sharedRows(field.types)),
  ];
}

function channelSections(): string[] {
  const fields = Object.entries(CHANNEL_FIELDS as FieldTable);
  const others = Object.fromEntries(fields.filter(([, { kind }]) => kind !== "variant"));
  const shorthands = CHANNEL_FLAGS.filter(({ path }) => /^(sensor|circuit):/.test(path));
  return [
    "## Fields of a channel",
    ...fields.flatMap(([name, field]) => (field.kind === "variant" ? variantSection(name, field) : [])),
    "### The other fields",
    OTHER_FIELDS,
    table(["Field", ...COLUMNS], rowsOf(others)),
    "### Shorthand flags",
    SHORTHANDS,
    table(
      ["Flag", "Meaning"],
      shorthands.map((flag) => [code(usageOf(flag)), flag.field.help]),
    ),
  ];
}

function jobSection({ title, use, options }: Job): string[] {
  const own = Object.fromEntries(Object.entries(options).filter(([name]) => !(name in SHARED_OPTIONS)));
  const shared = Object.keys(SHARED_OPTIONS).filter((name) => name in options);
  const also = shared.length > 0 ? `\nA program may also give ${shared.map(code).join(" and ")}.` : "";
  return [`### ${title}`, use + also, table(["Option", ...COLUMNS], rowsOf(own))];
}

export function settingsManual(): string {
  const shared = Object.entries(SHARED_OPTIONS).map(([name, field]) => [code(name), field.help, expectedOf(field)]);
  const paragraphs = [
    INTRODUCTION,
    ...channelSections(),
    "## Options of commands and functions",
    OPTIONS,
    table(["Option", "Meaning", "Must be"], shared),
    ...JOBS.flatMap(jobSection),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, settingsManual());
