import assert from "node:assert/strict";
import { test } from "node:test";
import { columnFormatter, formatDay, formatNumber, isoDay } from "./format.ts";

test("numbers are written in their format, and never as NaN or -0", () => {
  const cases = [
    [91_368.4, "count", "91,368"],
    [-0.04, "percent", "0.0%"],
    [2020, "plain", "2020"],
    [0.99996, undefined, "1.00"],
    [2.8e-6, undefined, "2.8e-6"],
    [Number.NaN, "count", "–"],
    [Infinity, undefined, "–"],
    [null, "decimal3", "–"],
  ];
  for (const [value, format, text] of cases) assert.equal(formatNumber(value, format), text);
});

test("counts get a decimal only where the whole column is small", () => {
  assert.equal(columnFormatter("count", [2, 3.5])(2), "2.0");
  assert.equal(columnFormatter("count", [2.4, 350])(2.4), "2");
});

test("days are written in UTC, before 1970 too", () => {
  assert.deepEqual([formatDay(18_321), isoDay(-1), isoDay(Number.NaN)], ["29 Feb 2020", "1969-12-31", ""]);
});
