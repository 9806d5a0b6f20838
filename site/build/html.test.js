import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { assemblePage } from "./html.js";

const skeleton = '<head><meta charset="utf-8"><script src="main.tsx"></script></head><body></body>';
const parts = { script: 'say("$& <!--")', style: "p{color:red}", notices: "a --> b" };
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

test("the policy allows the page's own code as it stands in the page", () => {
  const page = assemblePage(skeleton, parts);
  const script = 'say("$& \\x3C!--")';
  assert.ok(page.includes(`<script type="module">${script}</script>`));
  assert.ok(page.includes(`script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(parts.style)};`));
  assert.ok(!page.includes("main.tsx"));
});

test("only the hosted page may connect, and only to its own host", () => {
  assert.match(assemblePage(skeleton, parts), /connect-src 'self';/);
  assert.match(assemblePage(skeleton, { ...parts, engine: "0 " }), /connect-src 'none';/);
});

test("a notice cannot end its comment", () => {
  assert.equal(assemblePage(skeleton, parts).split("-->").length, 2);
});

test("a skeleton with no place for the policy is refused", () => {
  assert.throws(() => assemblePage("<head></head><body></body>", parts), /charset/);
});
