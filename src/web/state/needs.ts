// The columns that a channel needs of a log.
import { looseName } from "../../read/column-names.js";
import { setValueAt } from "../form/paths.js";
import { type Entry, wantedColumn } from "./entry.js";

/** A heading, or a position counted from 1. */
export type Column = string | number;

/** A column that a channel cannot do without. */
export interface Need {
  role: "reading" | "supply" | "cold junction" | "id";
  column: Column;
  /** Changes the entry that it was found in, which must therefore be a draft's. */
  choose(column: Column): void;
}

export const readsColumn = ({ channel }: Entry): boolean => channel.pattern === undefined;

export function needsOf(entry: Entry): Need[] {
  const { channel } = entry;
  const at = (role: Need["role"], path: string, column?: Column): Need[] =>
    column === undefined ? [] : [{ role, column, choose: (chosen) => setValueAt(channel, path, chosen) }];
  const cells = Object.entries(channel.where instanceof Object ? channel.where : {});
  const ids = cells.map(
    ([key], i): Need => ({
      role: "id",
      column: key,
      choose(chosen) {
        channel.where = Object.fromEntries(cells.with(i, [String(chosen), cells[i][1]]));
      },
    }),
  );
  return [
    ...at("reading", "column", readsColumn(entry) ? wantedColumn(entry) : undefined),
    ...at("supply", "supplyColumn", channel.supplyColumn),
    ...at("cold junction", "coldJunction.column", channel.coldJunction?.column),
    ...ids,
  ];
}

/** An id's column is a key, and so is text even where it is a number. */
export const mayBePosition = ({ role, column }: Need): boolean =>
  typeof column === "number" || (role === "id" && /^\d+$/.test(column));

/** A place among the columns, or -1. The converter has the last word. */
export function indexOfColumn(wanted: Column, columns: readonly { column: Column }[]): number {
  if (typeof wanted === "number") return wanted <= columns.length ? wanted - 1 : -1;
  const exact = columns.findIndex(({ column }) => column === wanted);
  const loose = looseName(wanted);
  return exact >= 0
    ? exact
    : columns.findIndex(({ column }) => typeof column === "string" && looseName(column) === loose);
}

export function indexOfNeed(need: Need, columns: readonly { column: Column }[]): number {
  const index = indexOfColumn(need.column, columns);
  return index < 0 && mayBePosition(need) ? indexOfColumn(Number(need.column), columns) : index;
}

export const columnLabel = ({ name, column }: { name: string; column: Column }): string =>
  column === name ? name : name === `column${column}` ? `Column ${column}` : `${name} (column ${column})`;
