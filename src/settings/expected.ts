// What a setting must be, in words.
import type { ChoiceKind, Kind, NumberKind } from "./field.js";

/** The name by which a choice is typed: a tab is "tab". */
export function choiceName({ names = {} }: ChoiceKind, choice: unknown): string {
  return Object.keys(names).find((name) => names[name] === choice) ?? String(choice);
}

function expectedNumber({ above, min, max, isNonZero }: NumberKind, shown: (bound: number) => string): string {
  if (isNonZero) return "a number other than 0";
  if (above !== undefined)
    return `a number above ${shown(above)}${max === undefined ? "" : ` and at most ${shown(max)}`}`;
  if (min === undefined) return "a finite number";
  return max === undefined ? `${shown(min)} or more` : `a number from ${shown(min)} to ${shown(max)}`;
}

/** Completes "it must be …". `shown` writes a bound, for a form that has its own unit. */
export function expectedOf(kind: Kind, shown: (bound: number) => string = String): string {
  if (kind.expected) return kind.expected;
  switch (kind.kind) {
    case "number":
      return expectedNumber(kind, shown);
    case "whole":
      return `a whole number from ${kind.min} to ${kind.max}`;
    case "choice":
      return kind.choices.length === 2 && !kind.names
        ? kind.choices.join(" or ")
        : `one of ${kind.choices.map((choice) => (kind.names ? JSON.stringify(choice) : choice)).join(", ")}`;
    case "boolean":
      return "true or false";
    case "text":
      return "text";
    case "column":
      return "a heading, or a number counted from 1";
    case "pair":
      return "a pair of numbers";
    case "list":
      return `a list of ${kind.min} to ${kind.max} items, each ${expectedOf(kind.of)}`;
    case "variant":
      return `${kind.orText ? "a part's name, or " : ""}settings with one of these as their type: ${Object.keys(kind.types).join(", ")}`;
    default:
      return "an object";
  }
}
