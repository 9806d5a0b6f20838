import assert from "node:assert/strict";
import { test } from "node:test";
import { awkward, day, gallery, measure } from "../../tests/charts/gallery.js";
import { tableToCsv } from "../page/table/csv.ts";
import { moved } from "./cursor.ts";
import { xExtent } from "./extent.ts";
import { layOut } from "./layout.ts";
import { modelOf } from "./model.ts";
import { read, spoken } from "./reading.ts";
import { chartSummary } from "./summary.ts";
import { chartTable } from "./table.ts";

const x = ["2020-03-01", "2020-03-08", "2020-03-15"].map(day);
const deaths = {
  title: "Deaths",
  x: { label: "Date", scale: "date" },
  y: { label: "Deaths a week", format: "count" },
  layers: [
    { mark: "band", label: "Expected", tone: "model", x, lower: [900, 910, 920], upper: [1100, 1110, 1120] },
    { mark: "line", label: "Expected", tone: "model", x, y: [1000, 1010, 1020] },
    { mark: "points", label: "Observed", tone: "observed", x, y: [990, null, 1500] },
  ],
};
const heat = {
  title: "Heat",
  x: { label: "Year", format: "plain" },
  y: { label: "", scale: "category", categories: ["Young", "Old"] },
  layers: [{ mark: "heatmap", label: "P-score", format: "percent", x: [2020, 2021], y: [0, 1], z: [1, 2, 3, null] }],
};

function framesOf(chart) {
  const model = modelOf(chart);
  return layOut(model, 800, xExtent(model.series, chart.x), measure).frames;
}

test("the readout gives the nearest period, joins a line to its band, and passes over what is missing", () => {
  const [frame] = framesOf(deaths);
  const at = (place) => spoken(read(frame, { x: place, y: 1000 }));
  assert.equal(at(x[2] - 3), "15 Mar 2020. Observed: 1,500. Expected: 1,020, 920 to 1,120.");
  assert.equal(at(x[2] - 4), "8 Mar 2020. Expected: 1,010, 910 to 1,110.");
});

test("keys walk a heat map cell by cell, and stop at its edge", () => {
  const [frame] = framesOf(heat);
  let cursor;
  const said = [
    [1, 0],
    [0, 1],
    [1, 0],
    [1, 0],
  ].map(([right, down]) => {
    cursor = moved(frame, cursor, right, down);
    return spoken(read(frame, cursor));
  });
  const missing = "Old, Year 2021. P-score: –.";
  assert.deepEqual(said, ["Young, Year 2020. P-score: 1.0%.", "Old, Year 2020. P-score: 3.0%.", missing, missing]);
});

test("the summary names the axes and each layer's extremes", () => {
  assert.match(
    chartSummary(deaths),
    /^Deaths\. Deaths a week against Date\. Observed: lowest 990 \(1 Mar 2020\), highest 1,500 \(15 Mar 2020\)\./,
  );
  assert.equal(chartSummary(heat), "Heat. P-score: lowest 1.0% (Young, 2020), highest 3.0% (Old, 2020).");
});

test("the table has a column for each series, or else a row for each datum", () => {
  assert.deepEqual(tableToCsv(chartTable(deaths)).split("\n"), [
    'Date,Observed,Expected,"Expected, lower","Expected, upper"',
    "2020-03-01,990,1000,900,1100",
    "2020-03-08,,1010,910,1110",
    "2020-03-15,1500,1020,920,1120",
    "",
  ]);
  assert.equal(tableToCsv(chartTable(heat)), "Row,Year,P-score\nYoung,2020,1\nYoung,2021,2\nOld,2020,3\nOld,2021,\n");
});

test("no chart's words or table hold a NaN, and its columns are of one length", () => {
  for (const chart of [...gallery(), ...awkward()]) {
    const table = chartTable(chart);
    assert.equal(new Set(table.columns.map(({ values }) => values.length)).size, 1, chart.id);
    const readings = framesOf(chart).flatMap((frame) => {
      const cursors = [moved(frame, undefined, 1, 0), { x: frame.x.range[1], y: frame.y.range[0] }];
      return cursors.flatMap((cursor) => read(frame, cursor) ?? []);
    });
    for (const { focus } of readings) assert.ok(Object.values(focus).every(Number.isFinite), chart.id);
    const words = [chartSummary(chart), tableToCsv(table), ...readings.map(spoken)];
    assert.doesNotMatch(words.join(), /NaN|Infinity|undefined/, chart.id);
  }
});
