// What the readout says at a cursor.

import { columnFormatter, MISSING } from "../format.ts";
import { anchors, type Cursor, indexNear } from "./cursor.ts";
import type { Box, Frame } from "./layout.ts";
import { laneY } from "./marks/points.ts";
import { byImportance, isData, isSideways, isTime, type Series, strands } from "./model.ts";
import { at, cellOf, clamp, nearest, type Range } from "./numbers.ts";
import { covers, type Ruler } from "./ruler.ts";
import { axisWriter, between, nameOf, position, valueWriter } from "./words.ts";

export interface Row {
  /** Those that the row speaks of: a line and its band share a row. */
  series: Series[];
  label: string;
  value: string;
  range: string;
  /** Where the value lies, in pixels. */
  spot?: { x: number; y: number };
}

export interface Reading {
  heading: string;
  rows: Row[];
  /** How many rows were left out for want of room. */
  more: number;
  /** The datum that was read. */
  cursor: Cursor;
  /** The cell, row or bin to pick out, in pixels. Where it has no width, it is a line. */
  focus: Box;
}

const MAX_ROWS = 10;
/** How near, in pixels, a rule must be to be read. */
const REACH = 5;

export function read(frame: Frame, cursor: Cursor): Reading | undefined {
  const series = anchors(frame);
  if (series[0]?.mark === "heatmap") return readCell(frame, series[0], cursor);
  if (series[0] && isSideways(series[0])) return readRow(frame, series, cursor);
  return readColumn(frame, series, cursor);
}

/** A reading as a sentence. */
export function spoken({ heading, rows }: Reading): string {
  const parts = rows.map(({ label, value, range }) => `${label}: ${[value, range].filter(Boolean).join(", ")}`);
  return `${[heading, ...parts].join(". ")}.`;
}

/** The pixels, in order and within the plot, between which a stretch of an axis lies. */
function pixels(ruler: Ruler, stretch: Range): Range {
  const ends = stretch.map((value) => ruler.place(clamp(value, ...ruler.range)));
  return [Math.min(...ends), Math.max(...ends)];
}

export function boxOver({ x, y }: Frame, across: Range, upward: Range): Box {
  const [[left, right], [top, bottom]] = [pixels(x, across), pixels(y, upward)];
  return { left, top, width: right - left, height: bottom - top };
}

function readCell(frame: Frame, series: Series, cursor: Cursor): Reading | undefined {
  const { chart } = frame;
  const [i, j] = [nearest(series.x, cursor.x), nearest(series.y, cursor.y)];
  if (i < 0 || j < 0) return undefined;
  const [x, y] = [at(series.x, i), at(series.y, j)];
  const column = position(chart.x, axisWriter(chart.x, frame.x.range)(x));
  const row = position(chart.y, axisWriter(chart.y, frame.y.range)(y));
  const value = columnFormatter(series.format, series.z)(at(series.z, j * series.x.length + i));
  return {
    heading: `${row}, ${column}`,
    rows: [{ series: [], label: nameOf(chart, series), value, range: "" }],
    more: 0,
    cursor: { x, y },
    focus: boxOver(frame, cellOf(series.x, i), cellOf(series.y, j)),
  };
}

function readRow(frame: Frame, all: Series[], cursor: Cursor): Reading | undefined {
  const { chart } = frame;
  const closest = Float64Array.from(all, ({ y }) => at(y, nearest(y, cursor.y)));
  const y = at(closest, nearest(closest, cursor.y));
  if (Number.isNaN(y)) return undefined;
  const rows = all.flatMap((series): Row[] => {
    const i = series.y.indexOf(y);
    if (i < 0) return [];
    const write = valueWriter(chart.x, frame.x.range, series);
    const [x, lower, upper] = [at(series.x, i), at(series.lower, i), at(series.upper, i)];
    const range = Number.isNaN(lower + upper) ? "" : between(write, lower, upper);
    const spot = covers(frame.x, x) ? { x: frame.x.place(x), y: laneY(frame, series, y) } : undefined;
    return [{ series: [series], label: nameOf(chart, series), value: write(x), range, spot }];
  });
  const heading = position(chart.y, axisWriter(chart.y, frame.y.range)(y));
  return {
    heading,
    rows,
    more: 0,
    cursor: { x: cursor.x, y },
    focus: boxOver(frame, frame.x.range, [y - 0.5, y + 0.5]),
  };
}

/** The stretch of x that a datum stands for: a bin, or a single place. */
function stretch({ mark, x }: Series, index: number): Range {
  return [at(x, index), at(x, mark === "histogram" ? index + 1 : index)];
}

function readColumn(frame: Frame, all: Series[], cursor: Cursor): Reading | undefined {
  const { chart, facet } = frame;
  const found = all
    .map((series) => stretch(series, indexNear(frame, series, cursor)))
    .filter(([from, to]) => to >= frame.x.range[0] && from <= frame.x.range[1]);
  const centres = Float64Array.from(found, ([from, to]) => (from + to) / 2);
  const place = found[nearest(centres, cursor.x)];
  if (!place) return undefined;

  const here = { x: (place[0] + place[1]) / 2, y: cursor.y };
  const data = byImportance(facet.series).filter(isData);
  const anyNamed = data.some(({ label }) => label);
  const wanted = data.filter(({ label, mark }) => label || !anyNamed || mark === "histogram" || mark === "bars");
  const rows = merged(wanted.flatMap((series) => valueRow(frame, series, here) ?? []));
  if (rows.length === 0) rows.push({ series: [], label: chart.y.label || "Value", value: MISSING, range: "" });
  const kept = closestRows(rows, frame.y.place(cursor.y));
  return {
    heading: position(chart.x, between(axisWriter(chart.x, frame.x.range), ...place)),
    rows: [...kept, ...facet.series.flatMap((series) => noteRow(frame, series, here) ?? [])],
    more: rows.length - kept.length,
    cursor: here,
    focus: boxOver(frame, place, frame.y.range),
  };
}

/** Whether a series speaks for a place: a curve anywhere along its length, a point or a bar only where it stands. */
function reaches({ mark, x, ascending }: Series, index: number, place: number): boolean {
  if (mark === "points" || mark === "bars") return at(x, index) === place;
  return !ascending || (place >= at(x, 0) && place <= at(x, x.length - 1));
}

function valueRow(frame: Frame, series: Series, cursor: Cursor): Row | undefined {
  const { chart } = frame;
  const i = indexNear(frame, series, cursor);
  if (i < 0 || !reaches(series, i, cursor.x)) return undefined;
  const write = valueWriter(chart.y, frame.y.range, series);
  const row = { series: [series], label: nameOf(chart, series), value: "", range: "" };
  if (series.mark === "band" || series.mark === "bundle") {
    const ends = series.mark === "band" ? [series.lower, series.upper] : strands(series);
    const values = Float64Array.from(ends, (values) => at(values, i))
      .filter((value) => !Number.isNaN(value))
      .sort();
    if (values.length < (series.mark === "band" ? 2 : 1)) return undefined;
    return { ...row, range: between(write, at(values, 0), at(values, values.length - 1)) };
  }
  const [x, y] = [at(series.x, i), at(series.y, i)];
  if (Number.isNaN(y)) return undefined;
  const marked = (series.mark === "line" || series.mark === "points") && covers(frame.x, x) && covers(frame.y, y);
  return { ...row, value: write(y), spot: marked ? { x: frame.x.place(x), y: frame.y.place(y) } : undefined };
}

/** Joins a value to the range of the same name. */
function merged(rows: Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const partner = joined.find(({ label, value, range }) => label === row.label && !(row.value ? value : range));
    if (!partner) {
      joined.push(row);
      continue;
    }
    partner.series.push(...row.series);
    partner.value ||= row.value;
    partner.range ||= row.range;
    partner.spot ??= row.spot;
  }
  return joined;
}

/** Keeps the rows nearest to the pointer's height, or the last ones, in their order. */
function closestRows(rows: Row[], height: number): Row[] {
  if (Number.isNaN(height)) return rows.slice(-MAX_ROWS);
  const distance = ({ spot }: Row) => (spot ? Math.abs(spot.y - height) : 0);
  const kept = new Set([...rows].sort((a, b) => distance(a) - distance(b)).slice(0, MAX_ROWS));
  return rows.filter((row) => kept.has(row));
}

/** Names a labelled span or rule that the cursor is on. */
function noteRow({ chart, x, y }: Frame, series: Series, cursor: Cursor): Row | undefined {
  if (isData(series) || !series.label) return undefined;
  const row = { series: [series], label: series.label, value: "", range: "" };
  const write = axisWriter(chart.x, x.range);
  if (series.mark === "spans") {
    const i = series.lower.findIndex((from, i) => from <= cursor.x && cursor.x <= at(series.upper, i));
    if (i < 0) return undefined;
    // A span of whole periods reaches half a step past the first and the last.
    const whole = isTime(chart.x);
    const [from, to] = [at(series.lower, i), at(series.upper, i)];
    return { ...row, range: whole ? between(write, Math.ceil(from), Math.floor(to)) : between(write, from, to) };
  }
  const upright = series.x.find((value) => Math.abs(x.place(value) - x.place(cursor.x)) <= REACH);
  if (upright !== undefined) return { ...row, value: write(upright) };
  const level = series.y.find((value) => Math.abs(y.place(value) - y.place(cursor.y)) <= REACH);
  return level === undefined ? undefined : { ...row, value: valueWriter(chart.y, y.range, series)(level) };
}
