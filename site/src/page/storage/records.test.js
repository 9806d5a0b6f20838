import assert from "node:assert/strict";
import { test } from "node:test";
import { BLANK } from "../state/analysis.ts";
import { MAX_WORKS, worthKeeping } from "./records.ts";

const record = (time, hash, example) => ({ time, analysis: { ...BLANK, files: [{ name: "a", hash }], example } });
const many = (make) => Array.from({ length: 100 }, (_, i) => make(i + 1));

test("only other work of the user's own pushes work out", () => {
  const own = record(0, "own");
  assert.ok(worthKeeping([own, ...many((i) => record(i, `${i}`, {}))]).includes(own), "examples");
  assert.ok(worthKeeping([own, ...many((i) => record(i, "same"))]).includes(own), "one copy, opened often");
  const kept = worthKeeping([own, ...many((i) => record(i, `${i}`))]);
  assert.deepEqual([kept.length, kept[0].time], [MAX_WORKS, 100]);
});
