import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeBase91, encodeBase91 } from "./base91.ts";

test("bytes of every length come back", () => {
  for (const length of [...Array(60).keys(), 13_311, 13_312, 13_313, 40_000]) {
    for (const byte of [() => 0, () => 255, (_, i) => 97 * i + length]) {
      const bytes = Uint8Array.from({ length }, byte);
      assert.deepEqual(decodeBase91(encodeBase91(bytes)), bytes);
    }
  }
});

test("every pair of digits is printable, opens no tag and comes back", () => {
  for (let value = 0; value < 8192; value++) {
    const bytes = Uint8Array.of(value, value >> 8);
    assert.match(encodeBase91(bytes), /^2 [#-;=-~]{4}$/);
    assert.deepEqual(decodeBase91(encodeBase91(bytes)), bytes);
  }
});
