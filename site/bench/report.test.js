import assert from "node:assert/strict";
import { test } from "node:test";
import { formatFindings, meetsBudget } from "./report.js";

test("a budget includes its bound, and is never met by NaN", () => {
  assert.ok(meetsBudget({ value: 12, atMost: 12 }));
  assert.ok(meetsBudget({ value: 120, atLeast: 120 }));
  assert.ok(!meetsBudget({ value: 12.01, atMost: 12 }));
  assert.ok(!meetsBudget({ value: 119.9, atLeast: 120 }));
  assert.ok(!meetsBudget({ value: Number.NaN, atMost: 12 }));
});

test("only a finding with a budget has a verdict", () => {
  const [first, second] = formatFindings("case", [
    { measure: "time", value: 0.12345, unit: "s" },
    { measure: "memory", value: 130, unit: "MB", atMost: 128 },
  ]).split("\n");
  assert.match(first, /^case +time +0\.123 s$/);
  assert.match(second, /^ +memory +130 MB +at most 128 +NO$/);
});
