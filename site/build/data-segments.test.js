import assert from "node:assert/strict";
import { test } from "node:test";
import { joinDataSegments } from "./data-segments.js";

const section = (id, ...content) => [id, content.length, ...content];
const segment = (address, ...bytes) => [0, 0x41, ...address, 0x0b, bytes.length, ...bytes];

test("the joined module starts with the same memory, and keeps what follows its data", () => {
  const wasm = Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(5, 1, 0, 1),
    ...section(7, 1, 1, 0x6d, 2, 0),
    ...section(11, 2, ...segment([5], 7, 8), ...segment([0xc0, 0x80, 0x01], 9)),
    ...section(0, 1, 0x78, 42),
  ]);
  const joined = new WebAssembly.Module(joinDataSegments(wasm));
  const memory = (module) => new Uint8Array(new WebAssembly.Instance(module).exports.m.buffer);
  assert.equal(memory(joined)[16448], 9);
  assert.deepEqual(memory(joined), memory(new WebAssembly.Module(wasm)));
  assert.equal(WebAssembly.Module.customSections(joined, "x").length, 1);
});
