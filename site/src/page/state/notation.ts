// Options as text in a field, and back. Whether a value is allowed is for the engine to say.

import { fixed } from "../../format.ts";
import type { Moment, Option, OptionValue, Timeline } from "../../shim/types.ts";

/** How a moment is written. */
export interface Notation {
  placeholder: string;
  inputMode?: "numeric";
  /** Matches a moment that has been typed to its end. */
  whole: RegExp;
}

const DATE: Notation = { placeholder: "YYYY-MM-DD", whole: /^\d{4}((-\d\d){0,2}|-?W\d\d)$/i };
const YEAR: Notation = { ...DATE, placeholder: "year", inputMode: "numeric" };
const WEEK: Notation = { placeholder: "week number", inputMode: "numeric", whole: /^(\d+|\d{4}-?W\d\d)$/i };
const AGE: Notation = { ...WEEK, placeholder: "age" };

export function notationOf({ unit }: Option, timeline: Timeline | undefined): Notation {
  if (unit === "age") return AGE;
  if (unit === "year" || timeline?.frequency === "year") return YEAR;
  return timeline?.dated === false ? WEEK : DATE;
}

export function toText(value: OptionValue | undefined): string {
  return Array.isArray(value) ? runsOf(value as Moment[]) : String(value ?? "");
}

/** Writes three or more weeks in a row as a run: "207-209, 261, 262". */
function runsOf(moments: Moment[]): string {
  const runs: Moment[][] = [];
  for (const moment of moments) {
    const run = runs.at(-1);
    if (run && typeof moment === "number" && run.at(-1) === moment - 1) run.push(moment);
    else runs.push([moment]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", "))).join(", ");
}

export function toMoment(text: string): Moment {
  return /^\d{1,9}$/.test(text.trim()) ? Number(text) : text.trim();
}

/** An empty field means the default, save that an empty list means none. Text that is no number goes to the engine as it is. */
export function fromText({ kind }: Option, typed: string): OptionValue | null {
  const text = typed.trim().replace(/[–−]/g, "-");
  if (kind === "moments") return text === "" || /^none$/i.test(text) ? [] : text;
  if (text === "") return null;
  if (kind === "moment") return toMoment(text);
  return toNumber(text) ?? text;
}

/** Commas may part thousands. Any other comma might be a decimal mark, and makes the text no number. */
export function toNumber(typed: string): number | undefined {
  const text = typed.trim();
  const digits = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? text.replaceAll(",", "") : text;
  return text !== "" && Number.isFinite(Number(digits)) ? Number(digits) : undefined;
}

/** Whether the text looks finished, so that a pause in typing may commit it. */
export function isWhole(option: Option, notation: Notation, text: string): boolean {
  const value = fromText(option, text);
  if (value === null || Array.isArray(value)) return true;
  if (option.kind === "moment") return notation.whole.test(String(value));
  if (option.kind === "moments") {
    const moments = String(value).split(notation === WEEK ? /,|-(?!W)/i : ",");
    return moments.every((moment) => notation.whole.test(moment.trim()));
  }
  return value === option.keyword || (typeof value === "number" && !text.endsWith("."));
}

/** The numbers that an option takes, as a sentence. */
export function boundsOf({ min, max, above_min, keyword, unit }: Option): string | undefined {
  if (min === undefined || max === undefined) return undefined;
  const [least, most] = [min, max].map((end) => (Math.abs(end) >= 10_000 && !unit ? fixed(end, 0) : String(end)));
  const bounds = above_min ? `Above ${least}, up to ${most}` : `From ${least} to ${most}`;
  return keyword ? `${bounds}, or “${keyword}”.` : `${bounds}.`;
}
