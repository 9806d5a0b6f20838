// Pinned results side by side: what tells them apart, and their figures as a chart and a table.

import { formatNumber, withMinusSign } from "../../format.ts";
import type { Chart, Column, Format, Pin, Table, Window } from "../../shim/types.ts";
import type { Provenance } from "../publish/provenance.ts";
import { choices, settings } from "../report/repeat.ts";
import type { Subject } from "../report/subject.ts";
import { windowTitle } from "../table/cells.ts";

export const MAX_PINS = 12;
const NAMES = [..."ABCDEFGHIJKL"];
/** The name of the result in view, until it is pinned. */
const NOW = "Now";

/** Nothing for a result with no excess, such as the bare counts. */
export function pinOf({ request, result, method, provenance, inspection }: Subject): Pin | undefined {
  if (!result.windows?.some(({ excess }) => excess !== undefined)) return undefined;
  // The subject names the selection, unless the engine had nothing to say of it.
  const all = [...(provenance.subject ? [] : choices(request, inspection)), ...settings(request, result, method)];
  return {
    name: NOW,
    version: result.version,
    subject: provenance.subject,
    method_title: method.title,
    source: provenance.source,
    settings: all.map(([label, value, origin]) => ({ label, value, chosen: origin === "chosen" })),
    windows: result.windows,
  };
}

export function isSameRun(a: Pin, b: Pin): boolean {
  const identity = ({ subject, method_title, source, settings = [], windows = [] }: Pin) =>
    JSON.stringify([subject, method_title, source, settings.map(({ value }) => value), windows.map((w) => w.excess)]);
  return identity(a) === identity(b);
}

export function withPin(pins: Pin[], pin: Pin): Pin[] {
  const name = NAMES.find((letter) => pins.every((other) => other.name !== letter));
  return name ? [...pins, { ...pin, name }] : pins;
}

interface Difference {
  label: string;
  /** One for each run, empty where its method has no such setting. */
  values: string[];
}

/** What the runs differ in. A setting counts only where the user chose it in one of them. */
function differences(runs: Pin[]): Difference[] {
  const chosen = runs.flatMap(({ settings = [] }) => settings.filter((each) => each.chosen).map(({ label }) => label));
  const valueIn = ({ settings }: Pin, label: string) => settings?.find((each) => each.label === label)?.value ?? "";
  return [
    { label: "Subject", values: runs.map(({ subject }) => subject) },
    { label: "Method", values: runs.map(({ method_title }) => method_title) },
    ...[...new Set(chosen)].map((label) => ({ label, values: runs.map((run) => valueIn(run, label)) })),
    { label: "Files", values: runs.map(({ source }) => source) },
    { label: "Graunt", values: runs.map(({ version }) => version) },
  ].filter(({ values }) => new Set(values).size > 1);
}

export function windowsOf(runs: Pin[]): string[] {
  return [...new Set(runs.flatMap(({ windows = [] }) => windows.map(({ name }) => name)))];
}

type Figure = Exclude<keyof Window, "name" | "dates">;

const windowOf = ({ windows }: Pin, name: string) => windows?.find((window) => window.name === name);
const figures = (runs: Pin[], window: string, figure: Figure) =>
  Float64Array.from(runs, (run) => windowOf(run, window)?.[figure] ?? Number.NaN);
const datesOf = (runs: Pin[], window: string) => runs.map((run) => windowOf(run, window)?.dates ?? "");
const distinct = (texts: string[]) => [...new Set(texts.filter(Boolean))];

export function jointProvenance(runs: Pin[], window: string): Provenance {
  const all = (of: (run: Pin) => string) => distinct(runs.map(of)).join("; ");
  return {
    subject: all(({ subject }) => subject),
    period: distinct(datesOf(runs, window)).join("; "),
    method: all(({ method_title }) => method_title),
    source: all(({ source }) => source),
    version: all(({ version }) => version),
  };
}

function titleOf(window: string): string {
  return window === "all" ? "Pinned results" : `Pinned results, ${windowTitle(window)}`;
}

/** In deaths and in percent. */
export function pinCharts(runs: Pin[], window: string): Chart[] {
  const told = differences(runs);
  const categories = runs.map(({ name }, i) => {
    const words = told.flatMap(({ label, values }) => {
      if (!values[i]) return [];
      return ["Subject", "Method", "Files"].includes(label) ? values[i] : `${label}: ${values[i]}`;
    });
    return [name, words.join(", ")].filter(Boolean).join(" · ");
  });
  const caption = [
    "Lines are 95% intervals.",
    distinct(datesOf(runs, window)).length > 1 && "The runs cover different dates, so they are not like for like.",
    datesOf(runs, window).includes("") && "A run with no dot has no such window.",
  ];
  const chart = (
    view: string,
    label: string,
    format: Format,
    [value, lower, upper]: [Figure, Figure, Figure],
  ): Chart => {
    const x = figures(runs, window, value);
    const interval = { lower: figures(runs, window, lower), upper: figures(runs, window, upper) };
    const texts = Array.from(x, (each) => withMinusSign(formatNumber(each, format)));
    return {
      id: "pinned",
      view,
      title: titleOf(window),
      caption: caption.filter(Boolean).join(" "),
      x: { label, format, zero: true },
      y: { label: "", scale: "category", categories },
      layers: [
        { mark: "rule", tone: "muted", x: Float64Array.of(0) },
        { mark: "intervals", tone: "excess", x, y: Float64Array.from(runs.keys()), ...interval, texts },
      ],
    };
  };
  return [
    chart("Deaths", "Excess deaths", "count", ["excess", "lower", "upper"]),
    chart("Percent", "Excess as a share of the expected deaths", "percent", [
      "p_score",
      "p_score_lower",
      "p_score_upper",
    ]),
  ];
}

export function pinTable(runs: Pin[], window: string): Table {
  const text = (name: string, label: string, values: string[]): Column => ({ name, label, type: "text", values });
  const numbers = (name: string, label: string, format: Format, figure: Figure): Column => {
    return { name, label, type: "number", format, values: figures(runs, window, figure) };
  };
  const names = runs.map(({ name }) => name);
  return {
    title: titleOf(window),
    caption: "After the figures come the settings in which the runs differ.",
    lead: "excess",
    columns: [
      text("run", "Run", names),
      numbers("excess", "Excess", "count", "excess"),
      numbers("excess_lower", "Lower", "count", "lower"),
      numbers("excess_upper", "Upper", "count", "upper"),
      numbers("p_score", "P-score", "percent", "p_score"),
      ...differences(runs).map(({ label, values }) => text(label, label, values)),
      text("dates", "Dates", datesOf(runs, window)),
    ],
  };
}
