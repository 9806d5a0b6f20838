// Sets of ticks on the calendar, from fine to coarse. All are in UTC.

import { DAY_MS, MONTHS } from "../../format.ts";
import type { Range } from "../numbers.ts";
import { MAX_TICKS, type Tick } from "./tick.ts";

/** Days of the year run to 366, so they are read in a leap year. This is its day 0: 31 December 1999. */
export const LEAP_YEAR_EVE = 10_956;

const MONDAY = 4;
/** A longer range than this, in days, is marked in years alone. */
const LONGEST_IN_MONTHS = 1500;

function calendar(day: number): { year: number; month: number; date: number } {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth(), date: date.getUTCDate() };
}

function everyDays(step: number, [min, max]: Range): number[] {
  const days = [];
  for (let day = Math.ceil((min - MONDAY) / step) * step + MONDAY; day <= max; day += step) days.push(day);
  return days;
}

function everyMonths(step: number, [min, max]: Range): number[] {
  const { year, month } = calendar(min);
  const days = [];
  for (let months = Math.floor((year * 12 + month) / step) * step; ; months += step) {
    const day = new Date(0).setUTCFullYear(0, months, 1) / DAY_MS;
    if (!(day <= max)) return days;
    if (day >= min) days.push(day);
  }
}

/** Labels days by a name, with the year beneath wherever it changes. */
function labelled(days: number[], withDate: boolean, withYear: boolean): Tick[] {
  return days.map((value, i) => {
    const { year, month, date } = calendar(value);
    const changes = withYear && year !== calendar(days[i - 1] ?? Number.NaN).year;
    return { value, label: `${withDate ? `${date} ` : ""}${MONTHS[month]}${changes ? `\n${year}` : ""}` };
  });
}

function* withinYears(range: Range, withYear: boolean): Generator<Tick[]> {
  const span = range[1] - range[0];
  for (const step of [1, 2, 7, 14]) {
    if (span / step <= 14) yield labelled(everyDays(step, range), true, withYear);
  }
  for (const step of [1, 2, 3, 4, 6]) {
    if (span / (30.4 * step) <= 15 && span < LONGEST_IN_MONTHS)
      yield labelled(everyMonths(step, range), false, withYear);
  }
}

/** The first day of a day's year. */
export function newYear(day: number): number {
  return new Date(day * DAY_MS).setUTCMonth(0, 1) / DAY_MS;
}

export function* dateTicks(range: Range): Generator<Tick[]> {
  yield* withinYears(range, true);
  for (const step of [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]) {
    if ((range[1] - range[0]) / (365 * step) > MAX_TICKS) continue;
    yield everyMonths(12 * step, range).map((value) => ({ value, label: String(calendar(value).year) }));
  }
}

export function* dayOfYearTicks([min, max]: Range): Generator<Tick[]> {
  for (const ticks of withinYears([min + LEAP_YEAR_EVE, max + LEAP_YEAR_EVE], false)) {
    yield ticks.map(({ value, label }) => ({ value: value - LEAP_YEAR_EVE, label }));
  }
}
