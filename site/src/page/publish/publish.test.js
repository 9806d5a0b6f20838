import assert from "node:assert/strict";
import { test } from "node:test";
import { filtered, sorted } from "../table/rowOrder.ts";
import { chartStem, fileStem, pictureWords, reword, sourceKey, titleKey } from "./provenance.ts";
import { fullCsv, readingCsv, tabSeparated } from "./sheets.ts";

const none = { subject: "", period: "", method: "", source: "", version: "" };
const sweden = { subject: "Sweden", period: "2020 to 2022", method: "Ensemble", source: "d.csv", version: "1.0.0" };
const text = (name, values) => ({ name, label: name, type: "text", values });
const numbers = (name, format, values) => ({
  name,
  label: name,
  type: "number",
  format,
  values: Float64Array.from(values),
});
const table = {
  title: "=Totals",
  unshown: ["code"],
  columns: [
    text("window", ["all", '@a\t"b"', "Österreich 5-9", "Österreich 10-14"]),
    text("code", ["A", "B", "C", "D"]),
    numbers("excess", "count", [1234.56, -2000.4, NaN, 7]),
    numbers("p", "percent", [4.449, -0.01, NaN, 7]),
  ],
};

test("a file is named after its subject, content, years and method", () => {
  assert.equal(fileStem("Totals", sweden), "sweden-totals-2020-2022-ensemble");
  assert.equal(
    fileStem("Totals", { ...sweden, subject: "Sweden, females" }),
    "sweden-females-totals-2020-2022-ensemble",
  );
  const chart = { title: "Excess: 91,368 in Zürich/Genève", view: "Men" };
  assert.equal(chartStem(chart, none), "excess-91368-in-zürich-genève-men");
  assert.equal(fileStem("../", none), "chart");
});

test("an edited title holds only for the figures that it was written for", () => {
  const chart = { id: "observed", title: "Observed" };
  reword(titleKey(chart, sweden), "Sweden lost 18,000");
  reword(sourceKey(sweden), "Eurostat.");
  assert.deepEqual(pictureWords(chart, sweden), {
    title: "Sweden lost 18,000",
    subject: "Sweden · 2020 to 2022",
    source: "Source: Eurostat. Method: Ensemble, in Graunt 1.0.0.",
  });
  assert.equal(pictureWords(chart, { ...sweden, subject: "Norway" }).title, "Observed");
  reword(sourceKey(sweden), " ");
  assert.match(pictureWords(chart, sweden).source, /^Source: d\.csv\./);
});

test("a table for reading is rounded, the full one is not, and both say what they are", async () => {
  const foot = `\nTitle,'=Totals\nSubject,Sweden\nPeriod,2020 to 2022\nMethod,"Ensemble, in Graunt 1.0.0"\nSource,d.csv\n`;
  const reading = await (await readingCsv(table, sweden, [1, 0])).text();
  assert.equal(reading, `window,excess,p (%)\n"'@a\t""b""",-2000,0.0\nWhole period,1235,4.4\n${foot}`);
  const full = await (await fullCsv(table, sweden)).text();
  assert.ok(full.startsWith("window,code,excess,p\nall,A,1234.56,4.449\n") && full.endsWith(foot), full);
  assert.equal(tabSeparated(table, sweden, [1]).split("\n")[1], `"'@a ""b"""\t-2000\t0.0`);
  const accented = new Uint8Array(await (await readingCsv(table, sweden)).arrayBuffer());
  assert.deepEqual([...accented.subarray(0, 3)], [0xef, 0xbb, 0xbf]);
});

test("rows sort with missing values last and ages in order, and a filter ignores accents", () => {
  const [names, , excess] = table.columns;
  assert.deepEqual(sorted([0, 1, 2, 3], excess, true), [0, 3, 1, 2]);
  assert.deepEqual(sorted([0, 1, 2, 3], excess, false), [1, 3, 0, 2]);
  assert.deepEqual(sorted([3, 2, 0], names, false), [0, 2, 3]);
  assert.deepEqual(filtered([0, 1, 2, 3], table.columns, "10 oster"), [3]);
  assert.deepEqual(filtered([0, 1, 2, 3], table.columns, "whole"), [0]);
});
