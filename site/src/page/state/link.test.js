import assert from "node:assert/strict";
import { test } from "node:test";
import { fromLink, toFragment } from "./link.ts";
import { canShow } from "./shape.ts";

const settings = {
  method: "harmonic",
  example: undefined,
  select: { region: ["Côte-d'Or (21)", "100% #1"] },
  options: { windows: [{ name: "#settings=", from: "2020-03", to: 2021 }] },
  read: { "a.csv": { roles: { VALUE: "deaths" }, header_line: 3 } },
};

test("a link gives back its settings, and has no mark at which a mail program would end it", () => {
  const fragment = toFragment(settings);
  assert.match(fragment, /^#settings=[\w%.~-]+$/);
  assert.deepEqual(fromLink(`https://example.org/graunt/${fragment}\n`), settings);
});

test("a link that is cut anywhere, or of another shape, gives nothing", () => {
  const fragment = toFragment(settings);
  for (let end = 10; end < fragment.length; end++) assert.equal(fromLink(fragment.slice(0, end)), undefined);
  const changes = [{ method: 3 }, { select: { sex: "male" } }, { options: [] }, { options: null }, { read: { a: 1 } }];
  for (const change of changes) assert.equal(fromLink(toFragment({ ...settings, ...change })), undefined);
});

test("a control shows only a value of its own shape", () => {
  for (const [kind, good, ...bad] of [
    ["windows", [{ name: "a", from: 1, to: 2 }], "1..2", [null], [{ name: 3 }], [{ from: {} }]],
    ["range", { from: "2020" }, "2020..2021", []],
    ["groups", [{ name: "a", labels: ["b"] }], [{ name: "a" }], {}],
    ["labels", ["a"], "a", [1]],
    ["switch", false, "true"],
    ["moments", [1, 2], [[1]]],
    ["number", "auto", {}, [1]],
  ]) {
    assert.ok(canShow({ kind }, good), kind);
    for (const value of bad) assert.ok(!canShow({ kind }, value), `${kind}: ${JSON.stringify(value)}`);
  }
});
