// Compiles the engine to WebAssembly.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as zstandard from "@bokuweb/zstd-wasm";
import { joinDataSegments } from "./data-segments.js";
import { root, scratch, site } from "./paths.js";

/** These packages are mostly code that runs once. Inlining makes more of it to unpack and compile, and saves no time. */
const withoutInlining = ["read/infer", "option", "method", "model/cohort", "report", "run"].map(
  (name) => `-gcflags=graunt/engine/internal/${name}=-l`,
);

/** Runs the go command for the browser's target and returns what it printed. */
export function go(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { cwd: root, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/**
 * Returns the gzipped module, a file name that changes with it, the script that its toolchain runs it with,
 * what the single file holds in its place, and its list of methods as JSON.
 */
export async function compileEngine() {
  const output = join(scratch, "graunt.wasm");
  // Without the commit in it, the module changes only when its code does.
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", ...withoutInlining, "-o", output, "./wasm");
  const wasm = joinDataSegments(readFileSync(output));
  const stem = `graunt-${createHash("sha256").update(wasm).digest("hex").slice(0, 12)}.wasm`;
  const gzipped = remembered(stem, ".gz", () => gzipSync(wasm, { level: 9 }));
  const runtimeFile = join(go("env", "GOROOT"), "lib", "wasm", "wasm_exec.js");
  const describe = () => execFileSync(process.execPath, [join(site, "build/describe-engine.js"), output, runtimeFile]);
  await zstandard.init();
  return {
    name: `${stem}.gz`,
    gzipped,
    runtime: readFileSync(runtimeFile, "utf8"),
    embedded: process.env.GRAUNT_QUICK ? gzipped : remembered(stem, ".zst.gz", () => pack(wasm)),
    methods: remembered(stem, ".json", describe).toString(),
  };
}

/** As src/html/unpack/worker.ts reads it. The gzip adds only a checksum. */
function pack(wasm) {
  console.log("Compressing the engine");
  return gzipSync(zstandard.compress(wasm, 18), { level: 0 });
}

/** Keeps what is slow to make, for the latest module only. */
function remembered(stem, extension, make) {
  const folder = join(scratch, "engine");
  const file = join(folder, stem + extension);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(file)) {
    for (const name of readdirSync(folder)) if (!name.startsWith(stem)) rmSync(join(folder, name));
    writeFileSync(join(folder, "partial"), make());
    renameSync(join(folder, "partial"), file);
  }
  return readFileSync(file);
}
