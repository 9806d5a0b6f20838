import assert from "node:assert/strict";
import { test } from "node:test";
import { tableToCsv, tableToCsvBlob } from "./csv.ts";

test("text stays text, numbers keep every digit, and a missing value is empty", () => {
  const columns = [
    { name: "window", type: "text", values: ["=1+1", 'a "b", c', "-5"] },
    { name: "excess", type: "number", values: new Float64Array([-1234.56789, Number.NaN, 1e-7]) },
  ];
  assert.equal(tableToCsv({ columns }), `window,excess\n'=1+1,-1234.56789\n"a ""b"", c",\n-5,1e-07\n`);
});

test("a long table is saved whole", async () => {
  const table = {
    columns: [{ name: "n", type: "number", values: Float64Array.from({ length: 25_001 }, (_, i) => i) }],
  };
  const lines = (await (await tableToCsvBlob(table)).text()).trimEnd().split("\n");
  assert.deepEqual([lines.length, lines.at(-1)], [25_002, "25000"]);
});
