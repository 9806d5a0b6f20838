// A league table's rows in order, and the same as a chart and as a table. The engine worked out every figure.

import { withRows } from "../../charts/rows.ts";
import { columnFormatter, fixed, withMinusSign } from "../../format.ts";
import type {
  Chart,
  Column,
  Entrant,
  Format,
  Layer,
  League,
  Presentation,
  Ranking,
  Result,
  Table,
} from "../../shim/types.ts";
import { columnOf } from "../table/columns.ts";

export interface Standing {
  group: Entrant;
  /** Its place among the league's groups, and its row of their table or -1. */
  index: number;
  row: number;
  /** From 1 for the highest, with equal values level. A group that stands apart has none. */
  rank?: number;
  value: number;
  lower: number;
  upper: number;
  /** Why it has no rank. */
  caution: string;
}

export interface Standings {
  league: League;
  table: Table;
  ranking: Ranking;
  window: string;
  /** The window's dates, in words. */
  dates: string;
  windows: string[];
  format?: Format;
  /** The ranked from the highest down, and then the others. */
  rows: Standing[];
  ranked: number;
  write(value: number): string;
}

const NO_FIGURE = "It has no figure for this window.";

/** A choice that this result cannot serve gives way to its first measure and its whole period. */
export function standingsOf(result: Result, choice: Presentation): Standings | undefined {
  const { league, tables } = result;
  const table = tables.groups;
  const ranking = league?.rankings.find(({ column }) => column === choice.ranking) ?? league?.rankings[0];
  if (!league || !table || !ranking) return undefined;
  const names = (columnOf(table, "window")?.values ?? []) as string[];
  const windows = [...new Set([...(result.windows ?? []).map(({ name }) => name), ...names])];
  const window = windows.find((name) => name === choice.window) ?? windows[0] ?? "all";
  const [values, lowers, uppers] = [ranking.column, ranking.lower, ranking.upper].map((name) => columnOf(table, name));
  const cautions = columnOf(table, "caution")?.values;
  const all = league.groups.map((group, index): Standing => {
    const found = names.slice(group.first_row, group.first_row + group.rows).indexOf(window);
    const row = found < 0 ? -1 : group.first_row + found;
    const read = (column?: Column) => Number(column?.values[row]);
    const value = read(values);
    const caution = group.caution || String(cautions?.[row] ?? "") || (Number.isNaN(value) ? NO_FIGURE : "");
    return { group, index, row, value, lower: read(lowers), upper: read(uppers), caution };
  });
  const ranked = all.filter(({ caution }) => !caution).sort((a, b) => b.value - a.value);
  ranked.forEach((standing, i) => {
    standing.rank = ranked[i - 1]?.value === standing.value ? ranked[i - 1]?.rank : i + 1;
  });
  const format = values?.type === "number" ? values.format : undefined;
  const write = columnFormatter(
    format,
    all.map(({ value }) => value),
  );
  return {
    league,
    table,
    ranking,
    window,
    dates: result.windows?.find(({ name }) => name === window)?.dates ?? "",
    windows,
    format,
    rows: [...ranked, ...all.filter(({ caution }) => caution)],
    ranked: ranked.length,
    write: (value) => withMinusSign(write(value)),
  };
}

function titleOfLeague({ ranking, window }: Standings): string {
  return window === "all" ? ranking.title : `${ranking.title}, ${window}`;
}

function captionOf({ rows: all, ranked, ranking }: Standings, shown = all): string {
  const apart = all.length - ranked;
  return [
    ranking.lower && "Lines are 95% intervals. Where they overlap, the order is not sure.",
    shown.length < all.length && `This is ${fixed(shown.length, 0)} of ${fixed(all.length, 0)} groups.`,
    apart > 0 &&
      `${fixed(apart, 0)} ${apart === 1 ? "group has" : "groups have"} no rank: no figure, or a doubtful one.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function rowName({ rank, group }: Standing): string {
  return rank ? `${fixed(rank, 0)}. ${group.title}` : `${group.title} (no rank)`;
}

/** Some rows as a chart, for a picture or the report. */
export function leagueChart(standings: Standings, shown: Standing[], highlighted: string[]): Chart {
  const toneOf = ({ rank, group }: Standing) =>
    highlighted.includes(group.title) ? "excess" : rank ? "model" : "muted";
  const layers = (["model", "muted", "excess"] as const).map((tone): Layer => {
    const places = [...shown.entries()].filter(([, standing]) => toneOf(standing) === tone);
    const list = (field: "value" | "lower" | "upper") => Float64Array.from(places, ([, standing]) => standing[field]);
    const y = Float64Array.from(places, ([place]) => place);
    const texts = places.map(([, { value }]) => standings.write(value));
    return { mark: "intervals", tone, x: list("value"), y, lower: list("lower"), upper: list("upper"), texts };
  });
  return {
    id: `league ${standings.ranking.column}`,
    title: titleOfLeague(standings),
    caption: captionOf(standings, shown),
    x: { label: "", format: standings.format, zero: true },
    y: { label: "", scale: "category", categories: shown.map(rowName) },
    layers: [{ mark: "rule", tone: "muted", x: Float64Array.of(0) }, ...layers],
  };
}

/** The engine's heat maps, with the same rows in the same order. */
export function heatMaps({ charts, league }: Result, shown: Standing[]): Chart[] {
  const rows = shown.filter(({ group }) => group.rows > 0).map(({ index }) => index);
  return charts.filter(({ id }) => id === league?.heat_map && rows.length > 0).map((chart) => withRows(chart, rows));
}

/** Rows in the league's order, with their ranks and all the window's other figures. */
export function leagueTable(standings: Standings, rows: Standing[]): Table {
  const { league, table, ranking, window } = standings;
  const text = (name: string, label: string, of: (standing: Standing) => string): Column => {
    return { name, label, type: "text", values: rows.map(of) };
  };
  const picked = (column: Column): Column =>
    column.type === "text"
      ? { ...column, values: rows.map(({ row }) => column.values[row] ?? "") }
      : { ...column, values: Float64Array.from(rows, ({ row }) => column.values[row] ?? Number.NaN) };
  const leading = [ranking.column, ranking.lower, ranking.upper].flatMap((name) => columnOf(table, name) ?? []);
  const others = table.columns.filter(
    (column) => !leading.includes(column) && !["group", "window", "caution"].includes(column.name),
  );
  const ranks = Float64Array.from(rows, ({ rank }) => rank ?? Number.NaN);
  return {
    title: titleOfLeague(standings),
    caption: table.caption,
    unshown: table.unshown?.filter((name) => !leading.some((column) => column.name === name)),
    columns: [
      { name: "rank", label: "Rank", type: "number", format: "plain", values: ranks },
      text("group", league.label, ({ group }) => group.title),
      ...leading.map(picked),
      text("window", "Window", () => window),
      ...others.map(picked),
      ...(rows.some(({ caution }) => caution) ? [text("note", "Note", ({ caution }) => caution)] : []),
    ],
  };
}
