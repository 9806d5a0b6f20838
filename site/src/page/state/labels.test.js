import assert from "node:assert/strict";
import { test } from "node:test";
import { search, toggled } from "./labels.ts";

const label = (title, more) => ({ value: title, title, ...more });

test("a search ignores case and accents, knows codes, and puts the closest first", () => {
  const labels = [label("West Virginia"), label("Virginia"), label("Québec"), label("Sweden", { value: "SE" })];
  const titles = (query) => search(labels, query).map(({ title }) => title);
  assert.deepEqual(titles("virginia"), ["Virginia", "West Virginia"]);
  assert.deepEqual(titles("QUEB"), ["Québec"]);
  assert.deepEqual(titles("se"), ["Sweden"]);
});

test("a total never stands with its parts", () => {
  const [all, young, old] = [label("all", { total: true }), label("young"), label("old")];
  assert.deepEqual(toggled({}, [young], old), ["young", "old"]);
  assert.deepEqual(toggled({}, [young, old], all), ["all"]);
  assert.deepEqual(toggled({}, [all], old), ["old"]);
  assert.deepEqual(toggled({}, [young, old], old), ["young"]);
  assert.deepEqual(toggled({ single: true }, [young], old), ["old"]);
});
