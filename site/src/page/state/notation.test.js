import assert from "node:assert/strict";
import { test } from "node:test";
import { fromText, isWhole, notationOf, toText } from "./notation.ts";
import { fromRows, toRows } from "./rows.ts";

test("typed text becomes a value, and what is no number goes to the engine as it is", () => {
  for (const [kind, text, value] of [
    ["integer", "10,000", 10_000],
    ["integer", " ", null],
    ["number", "−0.5", -0.5],
    ["number", "0,985", "0,985"],
    ["number", "auto", "auto"],
    ["moment", "157", 157],
    ["moment", " 2020-03-01 ", "2020-03-01"],
    ["moments", "", []],
    ["moments", "207–209", "207-209"],
  ]) {
    assert.deepEqual(fromText({ kind }, text), value, `${kind} "${text}"`);
  }
});

test("weeks in a row are written as a run", () => {
  assert.equal(toText([207, 208, 209, 261, 262]), "207-209, 261, 262");
});

test("a pause does not commit a date that is half typed", () => {
  const option = { kind: "moment" };
  const dates = notationOf(option, { dated: true, frequency: "day" });
  const whole = ["20", "2020-", "2020-0", "2020-03", "2020-03-01"].filter((text) => isWhole(option, dates, text));
  assert.deepEqual(whole, ["2020-03", "2020-03-01"]);
});

test("windows survive the form, with their flags and open ends, and unfinished rows are left out", () => {
  const option = { kind: "windows", flag: { value: "continues" } };
  const eras = [{ name: "first", from: 1997, to: 2010, continues: true }, { from: "2020-03-01" }];
  const unfinished = { name: "next", from: "2021", to: "", flag: false };
  assert.deepEqual(fromRows(option, [...toRows(option, eras), unfinished]), eras);
});
