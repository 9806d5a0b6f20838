import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { packFiles, unpackFiles } from "./files.ts";
import { hostedPage, singleFile } from "./page.ts";

const skeleton = '<head><meta charset="utf-8"></head><body></body>';
const parts = {
  skeleton,
  script: 'say("$& <!-- é")',
  style: "p{color:red}",
  unpacker: "go()",
  notices: "a </SCRIPT> <!-- b",
};
const engine = Uint8Array.of(1, 2, 3);
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

test("the policy allows the page's own code as it stands in the page", async () => {
  const page = await singleFile(parts, engine);
  const script = 'say("$& \\x3C!-- é")';
  assert.ok(page.includes(`>${script}</script>`));
  const guard = page.match(/<script>(.*?)<\/script>/s)[1];
  assert.ok(
    page.includes(
      `script-src ${hash("go()")} ${hash(guard)} ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(parts.style)};`,
    ),
  );
});

test("only the hosted page may connect, and only to its own host", async () => {
  assert.match(hostedPage(parts, "engine.gz"), /worker-src blob: 'self';.*connect-src 'self'"/);
  assert.match(await singleFile(parts, engine), /worker-src blob:;.*connect-src 'none'"/);
});

test("neither a notice nor a file's name can end its element", async () => {
  const page = await singleFile(parts, engine, [{ name: "</script><!--.csv", bytes: engine }]);
  assert.equal(page.match(/<\/script/gi).length, page.match(/<script[ >]/g).length);
  assert.ok(!page.includes("<!--"));
});

test("a skeleton with no place for the policy is refused", () => {
  assert.throws(() => hostedPage({ ...parts, skeleton: "<head></head><body></body>" }, "engine.gz"), /charset/);
});

test("packed files come back, and a changed digit is noticed", async () => {
  const files = [
    { name: 'décès "<b>" \\.csv', bytes: Uint8Array.from({ length: 1000 }, (_, i) => i * i) },
    { name: "empty", bytes: new Uint8Array() },
  ];
  const text = await packFiles(files);
  assert.deepEqual(await unpackFiles(text), files);
  await assert.rejects(unpackFiles(text.replace(/(?<=^.{80}.*?)[a-y]/, "z")));
});
