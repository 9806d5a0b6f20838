// Numbers and dates as users read them: British, in UTC, and never "NaN" or "-0".

import type { Format } from "./shim/types.ts";

/** Stands for a missing value. */
export const MISSING = "–";
export const DAY_MS = 86_400_000;
export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

type Value = number | null | undefined;
export type Formatter = (value: Value) => string;

/** Counts that all lie below this get a decimal, unless all are whole. */
const SMALL_COUNT = 100;

function isNumber(value: Value): value is number {
  return Number.isFinite(value);
}

/** Writes a finite value with that many decimals, and commas between thousands. */
export function fixed(value: number, decimals: number): string {
  if (Math.abs(value) >= 1e15) return exponential(value);
  const digits = Math.abs(value).toFixed(decimals);
  const [whole = "", fraction] = digits.split(".");
  const sign = value < 0 && Number(digits) !== 0 ? "-" : "";
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** Writes a finite value as 2.8e-6, to at most that many significant digits. */
export function exponential(value: number, digits = 3): string {
  return value.toExponential(digits - 1).replace(/(\.0*|(\.\d*[1-9])0*)?e\+?/, "$2e");
}

/** Writes a finite value to about that many significant digits, keeping all of its whole part. */
export function significant(value: number, digits = 3): string {
  if (value === 0) return "0";
  const size = Math.abs(Number(value.toPrecision(digits)));
  if (size < 1e-4) return exponential(value, digits);
  const whole = Number.isInteger(value);
  return fixed(value, whole ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

function needsDecimal(counts: ArrayLike<Value>): boolean {
  let fractional = false;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    if (!isNumber(count)) continue;
    if (Math.abs(count) >= SMALL_COUNT) return false;
    fractional ||= !Number.isInteger(count);
  }
  return fractional;
}

function writer(format: Format | undefined, column: ArrayLike<Value>): (value: number) => string {
  switch (format) {
    case "count": {
      const decimals = needsDecimal(column) ? 1 : 0;
      return (value) => fixed(value, decimals);
    }
    case "plain":
      return (value) => fixed(value, 0).replaceAll(",", "");
    case "percent":
      return (value) => `${fixed(value, 1)}%`;
    case "decimal1":
      return (value) => fixed(value, 1);
    case "decimal2":
      return (value) => fixed(value, 2);
    case "decimal3":
      return (value) => fixed(value, 3);
    default:
      return (value) => significant(value);
  }
}

/** Makes the formatter for a whole column, so that its values are written alike. */
export function columnFormatter(format: Format | undefined, column: ArrayLike<Value>): Formatter {
  const write = writer(format, column);
  return (value) => (isNumber(value) ? write(value) : MISSING);
}

/** Writes a number that stands alone. */
export function formatNumber(value: Value, format?: Format): string {
  return columnFormatter(format, [value])(value);
}

/** For a figure that is drawn. In a table the hyphen stays, so that a spreadsheet takes the cell for a number. */
export function withMinusSign(text: string): string {
  return text.replace(/^-/, "−");
}

function dateOf(day: Value): Date | undefined {
  const date = new Date(Math.floor(day ?? Number.NaN) * DAY_MS);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Writes days since 1970-01-01 as "3 Mar 2020". */
export function formatDay(day: Value): string {
  const date = dateOf(day);
  if (!date) return MISSING;
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** Writes days since 1970-01-01 as "2020-03-03", and a missing day as nothing. */
export function isoDay(day: Value): string {
  return dateOf(day)?.toISOString().split("T")[0] ?? "";
}

/** Writes "a, b and c". */
export function listOf(items: string[]): string {
  return [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");
}
