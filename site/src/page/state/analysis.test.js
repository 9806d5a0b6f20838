import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BLANK,
  lapsedChoices,
  requestFor,
  withCorrections,
  withFiles,
  withFix,
  withOptions,
  withoutFile,
} from "./analysis.ts";

const file = (name, ...bytes) => ({ name, bytes: new Uint8Array(bytes) });
const method = (name, ...options) => ({ name, options: options.map((each) => ({ name: each })) });

test("shared options follow the user from method to method, and a method's own wait for it", () => {
  const analysis = withOptions(BLANK, "a", { from: 2020, knots: 3 });
  assert.deepEqual(requestFor(analysis, method("b", "from", "knots")).options, { from: 2020 });
  assert.deepEqual(requestFor(analysis, method("a", "from", "knots")).options, { from: 2020, knots: 3 });
  assert.deepEqual(requestFor(analysis, method("c")).options, {});
});

test("null restores a default, while false, zero and an empty list are values", () => {
  const given = withOptions(BLANK, "a", { trend: false, knots: 0, exclude: [], to: 2021 });
  const { options } = requestFor(withOptions(given, "a", { to: null }), method("a", "trend", "knots", "exclude", "to"));
  assert.deepEqual(options, { trend: false, knots: 0, exclude: [] });
});

test("a file replaces one of its name, and the settings outlast the last file", () => {
  const two = withFiles(BLANK, [file("a", 1), file("b", 2)]);
  assert.deepEqual(withFiles(two, [file("a", 3)]).files, [file("a", 3), file("b", 2)]);
  assert.equal(withoutFile(withoutFile({ ...two, method: "m" }, "a"), "b").method, "m");
});

test("corrections pass to a copy of their file, and to no other", () => {
  const corrected = withCorrections(BLANK, "deaths.csv", { weeks: "us" });
  for (const name of ["deaths (1).csv", "deaths(2).csv", "Deaths - Copy.csv", "deaths copy 2.csv"]) {
    assert.deepEqual(withFiles(corrected, [file(name)]).read, { [name]: { weeks: "us" } });
  }
  for (const name of ["deaths-2.csv", "births (1).csv"]) {
    assert.deepEqual(withFiles(corrected, [file(name)]).read, corrected.read);
  }
});

test("the automatic exclusion follows the period until the user edits it", () => {
  const own = { from: 2017, to: 2017 };
  const added = { ...withOptions(BLANK, "a", { exclude: [{ from: 2020 }, own] }), excludesPeriod: true };
  assert.deepEqual(withOptions(added, "a", { from: 2019 }).options.shared.exclude, [{ from: 2019 }, own]);
  for (const exclude of [[{ from: 2021 }, own], [own]]) {
    const edited = withOptions(added, "a", { exclude });
    assert.deepEqual(withOptions(edited, "a", { from: 2019 }).options.shared.exclude, exclude);
  }
});

test("corrections add up, role by role", () => {
  const first = withCorrections(BLANK, "constructor", { weeks: "us", roles: { a: "deaths" } });
  const second = withCorrections(first, "constructor", { roles: { b: "date" } });
  assert.deepEqual(second.read, { constructor: { weeks: "us", roles: { a: "deaths", b: "date" } } });
  assert.deepEqual(withCorrections(second, "constructor", null).read, {});
});

test("a fix's options go to the method that it names", () => {
  const fixed = withFix(BLANK, "a", { method: "b", options: { knots: 2 }, select: { sex: ["male"] } });
  assert.equal(fixed.method, "b");
  assert.deepEqual(fixed.options.own, { b: { knots: 2 } });
  assert.deepEqual(fixed.select, { sex: ["male"] });
});

test("an old choice lapses where the files no longer have it, and a new one is left to the engine", () => {
  const before = { region: ["Ontario"], sex: ["male"] };
  const dimensions = [{ name: "sex", labels: [{ value: "male", chosen: true }] }];
  assert.deepEqual(lapsedChoices({ ...before, age: ["85+"] }, before, dimensions), ["region"]);
});
