// A formula's statements and names. docs/describe-a-sensor.md describes the language.
import { invalidValue, show } from "../settings/errors.js";
import { phrase, setting } from "../settings/phrase.js";
import { didYouMean } from "../settings/suggest.js";
import { ARITHMETIC, ExpressionReader, isFunctionName } from "./expression.js";
import { neededSteps, type Step, VARIABLES, type Variable } from "./operations.js";
import { FORMULA_FIELD, mistakeAt, type Token, tokenize } from "./tokens.js";

export const MAX_FORMULA_LENGTH = 4096;
const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/="];
const MOST_REMEMBERED = 64;

/** A formula as it is written, before it is known which of its names are parameters. */
export interface ParsedText {
  /** The last gives the result. Each name that is read before it is assigned is a `parameter` here. */
  steps: Step[];
  /** Where each of those names is first read. Only those that the result depends on are listed. */
  inputs: Map<string, Token>;
  /** The names that are assigned before they are read. */
  ownNames: Set<string>;
  /** The name that the last statement assigns, if any. */
  resultName?: string;
  /** Whether it has `log`, and nothing to show that its author meant the natural one. */
  hasDoubtfulLog: boolean;
}

export interface Formula extends ParsedText {
  variable: Variable;
}

const endsStatement = ({ kind, text }: Token): boolean => kind === "line-end" || kind === "end" || text === ";";

function readStatements(formula: string): ParsedText {
  const { tokens, isCode } = tokenize(formula);
  const values = new Map<string, number>();
  const firstReads = new Map<string, Token>();
  const ownNames = new Set<string>();
  const namesRead = new Set<string>();
  const reader: ExpressionReader = new ExpressionReader(formula, tokens, (token) => {
    const name = token.text;
    namesRead.add(name);
    if (!values.has(name)) {
      firstReads.set(name, token);
      values.set(name, reader.add({ kind: "parameter", name }));
    }
    return values.get(name) as number;
  });

  function assignment(): { name: string; value: number } {
    const target = reader.peek();
    const operator = reader.peek(1).text;
    // x += a reads x first.
    const old = operator === "=" ? undefined : reader.expression();
    if (old === undefined) reader.take();
    reader.take();
    const given = reader.expression();
    if (!values.has(target.text)) ownNames.add(target.text);
    const value = old === undefined ? given : reader.apply(ARITHMETIC[operator[0]], old, given);
    values.set(target.text, value);
    return { name: target.text, value };
  }

  /** A bare name that is not the result, as `float t;` leaves. */
  const isDeclaration = (at: number): boolean =>
    tokens[at].kind === "name" && tokens[at + 1].text === ";" && !tokens.slice(at + 1).every(endsStatement);

  let last: { start: Token; name?: string; value: number; hasSemicolon: boolean } | undefined;
  while (reader.peek().kind !== "end") {
    const start = reader.peek();
    if (endsStatement(start) || start.text === "=") {
      reader.take();
      continue;
    }
    if (isDeclaration(tokens.indexOf(start))) {
      reader.take();
      continue;
    }
    namesRead.clear();
    const isAssignment = start.kind === "name" && ASSIGNMENTS.includes(reader.peek(1).text);
    const statement = isAssignment ? assignment() : { value: reader.expression() };
    if (!endsStatement(reader.peek())) throw reader.unexpected("an operator");
    if (last && /^[-+]$/.test(start.text) && !last.hasSemicolon && !namesRead.has(last.name ?? "")) {
      throw reader.mistake(start, `a line's end ends a statement; to go on, end the line above with the ${start.text}`);
    }
    if (last && last.name === undefined) {
      throw reader.mistake(last.start, "this statement's value is never used; assign it to a name, or take it out");
    }
    last = { start, ...statement, hasSemicolon: reader.peek().text === ";" };
  }

  if (!last) throw invalidValue(FORMULA_FIELD, formula, "a formula that gives °C from R, V or x");
  const steps = neededSteps(reader.steps, last.value);
  const isNeeded = (name: string): boolean => steps.some((step) => step.kind === "parameter" && step.name === name);
  return {
    steps,
    inputs: new Map([...firstReads].filter(([name]) => isNeeded(name))),
    ownNames,
    resultName: last.name,
    hasDoubtfulLog: reader.called.has("log") && !isCode && !reader.called.has("pow"),
  };
}

/** The channels of a rig, and the trials of a fit, share a formula. */
const remembered = new Map<string, ParsedText>();

/** It throws the first mistake, with its position. */
export function parseText(formula: string): ParsedText {
  if (formula.length > MAX_FORMULA_LENGTH) {
    throw invalidValue(FORMULA_FIELD, formula, `at most ${MAX_FORMULA_LENGTH} characters`);
  }
  const parsed = remembered.get(formula) ?? readStatements(formula);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(formula, parsed);
  return parsed;
}

export const isVariable = (name: string): name is Variable => Object.hasOwn(VARIABLES, name);

function checkParameterNames(names: readonly string[], { ownNames }: ParsedText): void {
  const byKey = new Map<string, string>();
  for (const name of names) {
    // A sheet's headings could not tell them apart.
    const twin = byKey.get(name.toLowerCase());
    if (twin) throw invalidValue("sensor.parameters", [twin, name], "names that differ in more than letter case");
    byKey.set(name.toLowerCase(), name);
    if (ownNames.has(name)) {
      throw invalidValue(
        "sensor.parameters",
        name,
        "a name that the formula does not assign itself; take out one of the two",
      );
    }
  }
}

/** The formula, with its one variable told from its parameters. */
export function parseFormula(formula: string, parameterNames: readonly string[] = []): Formula {
  const parsed = parseText(formula);
  checkParameterNames(parameterNames, parsed);
  const others = [...parsed.inputs.values()].filter(({ text }) => !parameterNames.includes(text));
  const [variable, second] = others.filter(({ text }) => isVariable(text));
  const unknown = others.find(({ text }) => !isVariable(text));
  if (unknown && isFunctionName(unknown.text)) {
    throw mistakeAt(formula, unknown.at, `${unknown.text} is a function; put its argument in ( )`);
  }
  if (unknown) {
    const unread = parameterNames.filter((name) => !parsed.inputs.has(name));
    const known = [...unread, ...parsed.ownNames, ...(variable ? [] : Object.keys(VARIABLES))];
    // Any short name is near any other.
    const near = known.filter((name) => unknown.text.length > 2 || name.toLowerCase() === unknown.text.toLowerCase());
    const otherwise = variable ? "" : ", or write R for ohms, V for volts or x for the reading";
    const advice = phrase`give it a value with ${setting("sensor.parameters")}${otherwise}`;
    throw mistakeAt(
      formula,
      unknown.at,
      phrase`${show(unknown.text)} is not known${didYouMean(unknown.text, near)}; ${advice}`,
    );
  }
  if (second) {
    const advice = "a formula takes just one of R, V and x, so assign the other first, or make it a parameter";
    throw mistakeAt(formula, second.at, `it reads both ${variable.text} and ${second.text}; ${advice}`);
  }
  if (!variable) throw invalidValue(FORMULA_FIELD, formula, "a formula of R (ohms), V (volts) or x (the reading)");
  const steps = parsed.steps.map(
    (step): Step => (step.kind === "parameter" && step.name === variable.text ? { kind: "variable" } : step),
  );
  return { ...parsed, steps, variable: variable.text as Variable };
}
