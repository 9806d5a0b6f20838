// Invented charts that between them use every mark, tone and scale.

let seed = 1;
function uniform() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const steps = (length, first = 0, step = 1) => Float64Array.from({ length }, (_, i) => first + i * step);
/** Stands in for a font, where there is no browser. */
export const measure = (text) => 7 * text.length;
export const day = (iso) => Date.parse(iso) / 86_400_000;
const season = (x) => 1 + 0.14 * Math.cos((2 * Math.PI * (x - 15)) / 365.25);
const wave = (x) => 0.9 * Math.exp(-(((x - day("2020-04-15")) / 22) ** 2));
const around = (x, y, room) => ({ x, lower: y.map((v) => v - room), upper: y.map((v) => v + room) });

const DATES = { label: "Date", scale: "date" };
const DEATHS = { label: "Deaths a week", format: "count" };
const ZERO = { mark: "rule", tone: "muted", y: [0] };
const CAUSES = [
  "Diseases of heart",
  "Malignant neoplasms",
  "Symptoms, signs and abnormal clinical and laboratory findings, not elsewhere classified",
  "Influenza and pneumonia",
  "Diabetes mellitus",
  "Chronic lower respiratory diseases",
  "Septicaemia",
];

export function chart(id, x, y, content) {
  return {
    id,
    title: `The ${id} chart`,
    caption: `A line on how to read the ${id} chart, whose data are invented.`,
    x,
    y,
    ...content,
  };
}

function counts(x, level) {
  const expected = x.map((v) => level * season(v));
  const observed = x.map((v, i) => Math.round(expected[i] * (1 + wave(v)) + 2 * Math.sqrt(level) * normal()));
  return [
    { mark: "band", label: "95% range", tone: "model", ...around(x, expected, 4 * Math.sqrt(level)) },
    { mark: "line", label: "Expected", tone: "model", x, y: expected },
    { mark: "points", label: "Observed", tone: "observed", x, y: observed },
  ];
}

function weekly() {
  const layers = counts(steps(261, day("2018-01-07"), 7), 10_000);
  layers[2].y[0] = 12_345;
  const left = {
    mark: "spans",
    label: "Left out",
    tone: "alert",
    lower: [day("2020-03-01")],
    upper: [day("2020-06-30")],
  };
  const event = { mark: "rule", label: "Event", tone: "alert", dashed: true, x: [day("2021-01-01")] };
  return chart("weekly", DATES, { ...DEATHS, zero: true }, { layers: [left, ...layers, event] });
}

function bundle() {
  const x = steps(150, 1);
  const mean = x.map((v) => 900 * Math.sin(v / 12) + 3000 * Math.exp(-(((v - 30) / 4) ** 2)));
  const draws = Float64Array.from({ length: 500 * x.length }, (_, i) => mean[i % x.length] + 260 * normal());
  const layers = [
    { mark: "bundle", label: "Draws", tone: "muted", x, y: draws },
    ZERO,
    { mark: "line", label: "Mean", tone: "model", x, y: mean },
    { mark: "points", label: "Missing", tone: "alert", x: [52, 53, 104], y: [-1500, -200, 1400] },
  ];
  return chart(
    "bundle",
    { label: "Week", scale: "week", format: "plain" },
    { label: "Excess deaths", format: "count" },
    { layers },
  );
}

function posterior(view, centre, spread) {
  const bell = (v) => Math.exp(-(((v - centre) / spread) ** 2) / 2) / spread / 2.5066;
  const x = steps(31, centre - 3 * spread, spread / 5);
  const layers = [
    {
      mark: "histogram",
      label: "Posterior",
      tone: "model",
      x,
      y: x.slice(1).map((v) => bell(v) * (1 + normal() / 20)),
    },
    { mark: "line", label: "Prior", tone: "excess", dashed: true, x, y: x.map(() => 0.1 / spread) },
  ];
  return chart("posterior", { label: view }, { label: "Density" }, { view, half: true, layers });
}

function groups(id, count) {
  const x = steps(52, 4, 7);
  const layers = Array.from({ length: count }, (_, hue) => {
    const y = x.map((v) => (9000 + 60 * hue) * season(v) + 200 * normal());
    return { mark: "line", label: String(2023 - count + hue), tone: "group", hue, thin: true, x, y };
  });
  return chart(id, { label: "Time of year", scale: "day_of_year" }, DEATHS, { half: true, layers });
}

function ranked() {
  const x = Float64Array.from(CAUSES, (_, i) => 60_000 / (i + 1) - 14_000);
  const layers = [
    { mark: "rule", tone: "muted", x: [0] },
    {
      mark: "intervals",
      label: "Excess, with 95% interval",
      tone: "excess",
      y: steps(x.length),
      ...around(x, x, 5000),
    },
  ];
  return chart(
    "ranked",
    { label: "Excess deaths", format: "count" },
    { label: "", scale: "category", categories: CAUSES },
    { layers },
  );
}

function heat(id, x, y, axes, value, format) {
  const z = Float64Array.from({ length: x.length * y.length }, (_, i) =>
    value(x[i % x.length], y[Math.floor(i / x.length)]),
  );
  return chart(id, ...axes, {
    layers: [{ mark: "heatmap", label: format ? "P-score" : "Correlation", tone: "excess", format, x, y, z }],
  });
}

function panels(count) {
  const x = steps(156, day("2019-01-06"), 7);
  const panel = (_, i) => ({ title: `${CAUSES[i % CAUSES.length]} ${i + 1}`, layers: counts(x, 12_000 / (i + 1)) });
  return chart("panels", DATES, DEATHS, { panels: Array.from({ length: count }, panel) });
}

function bars(id, x, axis, lanes) {
  const layer = (_, hue) => ({
    mark: "bars",
    label: ["Female", "Male"][hue],
    tone: lanes > 1 ? "group" : "excess",
    hue,
    x,
    y: x.map(() => 2 + 4 * normal()),
  });
  return chart(
    id,
    axis,
    { label: "Difference", format: "percent" },
    { half: true, layers: [...Array.from({ length: lanes }, layer), ZERO] },
  );
}

function rates() {
  const x = steps(101);
  const y = x.map((age) => 4e-3 * Math.exp(-age * 1.5) + 6e-5 + 2e-5 * Math.exp(age / 10));
  const layers = [{ mark: "line", label: "Rate", tone: "model", x, y }];
  return chart(
    "log",
    { label: "Age", format: "plain" },
    { label: "Deaths a person-year", scale: "log" },
    { half: true, layers },
  );
}

function trace() {
  const x = steps(10_000, 1);
  const layers = [0, 1].map((hue) => ({
    mark: "line",
    label: `Chain ${hue + 1}`,
    tone: "group",
    hue,
    thin: true,
    x,
    y: x.map(() => 0.8 + normal() / 20),
  }));
  return chart("trace", { label: "Draw", format: "count" }, { label: "rho" }, { half: true, layers });
}

export function gallery(panelCount = 20) {
  const names = { label: "", scale: "category", categories: CAUSES };
  const yearsByAge = [
    { label: "Year", format: "plain" },
    { label: "Age", format: "plain" },
  ];
  const pScore = (year, age) =>
    age === 9 && year < 1994 ? Number.NaN : ((year - 2005) * (age - 40)) / 30 + 4 * normal();
  return [
    weekly(),
    chart(
      "daily",
      DATES,
      { label: "Deaths a day", format: "count" },
      { layers: counts(steps(14_000, day("1985-01-01")), 80) },
    ),
    bundle(),
    trace(),
    posterior("rho", 0.8, 0.05),
    posterior("tau", 3e-6, 4e-7),
    groups("years", 6),
    groups("decades", 30),
    bars(
      "weekdays",
      steps(7),
      { label: "", scale: "category", categories: "Mon Tue Wed Thu Fri Sat Sun".split(" ") },
      1,
    ),
    bars("names", steps(7), names, 2),
    rates(),
    bars("lags", steps(30, 1), { label: "Lag in days", format: "plain" }, 1),
    ranked(),
    heat("heat", steps(26, 1990), steps(101), yearsByAge, pScore, "percent"),
    heat(
      "correlations",
      steps(7),
      steps(7),
      [names, names],
      (i, j) => Math.cos((i - j) * 1.3) / (1 + Math.abs(i - j) / 3),
    ),
    panels(panelCount),
  ];
}

export const MARKUP = '<img src=x onerror="alert(1)">=SUM(A1)';

/** Every mark with no values, only missing ones, one, and constant ones, on every scale; and markup for labels. */
export function awkward() {
  const marks = [
    "line",
    "points",
    "band",
    "bars",
    "rows",
    "histogram",
    "bundle",
    "intervals",
    "heatmap",
    "rule",
    "spans",
  ];
  const cases = { empty: [], missing: [null, null, null], single: [5], zero: [0, 0, 0], constant: [7, 7, 7] };
  const layer = (mark, values) => ({
    mark,
    label: mark,
    tone: "model",
    x: steps(values.length, 1),
    y: values,
    lower: values,
    upper: values,
    z: values,
  });
  const charts = ["", "log", "date", "week", "day_of_year", "category"].flatMap((scale) =>
    Object.entries(cases).map(([name, values]) => {
      const axes = [
        { label: "Across", scale },
        { label: "Up", scale: scale === "log" ? scale : "" },
      ];
      return chart(`${name}-${scale}`, ...axes, {
        panels: marks.map((mark) => ({ title: mark, layers: [layer(mark, values)] })),
      });
    }),
  );
  const axis = { label: MARKUP, scale: "category", categories: [MARKUP, "W".repeat(300)] };
  const layers = [{ mark: "bars", label: MARKUP, tone: "model", x: [0, 1], y: [1, 2] }];
  const markup = chart("markup", axis, { label: MARKUP }, { title: MARKUP, caption: "W".repeat(300), layers });
  return [...charts, markup, chart("bare", DATES, DEATHS, {})];
}
