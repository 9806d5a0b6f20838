import type { Chart } from "./charts";
import type { Fix } from "./failures";
import type { OptionValue } from "./requests";

export interface Result {
  method: string;
  /** The release of Graunt that found it. */
  version: string;
  answer: Answer;
  notes: Note[];
  tables: Record<string, Table>;
  /** The tables' names in reading order. */
  table_order: string[];
  charts: Chart[];
  /** The value that each option had in this run, those that the data decided included. */
  options: Record<string, OptionValue>;
}

export interface Answer {
  /** Whose deaths these are, such as "Ontario, 85 and over". */
  subject?: string;
  sentence: string;
  /** The part of `sentence` to stress. */
  figure?: string;
  detail?: string;
}

export interface Note {
  /** A warning bears on whether to trust the answer. Info says what was done. */
  level: "warning" | "info";
  text: string;
  fix?: Fix;
}

/**
 * How to show a number; left out, it is about three significant digits. `count` is whole with commas, or has one
 * decimal where all values are small. `plain` is a year, week or age. `percent` is already in percent.
 */
export type Format = "count" | "plain" | "percent" | "decimal1" | "decimal3";

export interface Table {
  title: string;
  caption?: string;
  columns: Column[];
  /** A long or technical table, best kept closed until it is asked for. */
  folded?: boolean;
  /** The table has columns `from` and `to`, and each row can serve as a window. */
  rows_are_ranges?: boolean;
}

export type Column = NumberColumn | TextColumn;

export interface NumberColumn {
  name: string;
  label: string;
  type: "number";
  format?: Format;
  /** NaN is a missing value. All arrays of a result are views of one buffer and may overlap: copy before changing one. */
  values: Float64Array;
}

export interface TextColumn {
  name: string;
  label: string;
  type: "text";
  values: string[];
}
