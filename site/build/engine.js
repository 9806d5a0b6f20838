// Compiles the engine to WebAssembly.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { root, scratch } from "./paths.js";

/** Runs the go command for the browser's target and returns what it printed. */
export function go(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { cwd: root, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/**
 * Returns the gzipped module, a file name that changes with it, the script that its toolchain runs it with,
 * and the parts that the single file holds in its place.
 */
export function compileEngine() {
  const output = join(scratch, "graunt.wasm");
  // Without the commit in it, the module changes only when its code does.
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output, "./wasm");
  const wasm = readFileSync(output);
  const stem = `graunt-${createHash("sha256").update(wasm).digest("hex").slice(0, 12)}.wasm`;
  const gzipped = remembered(stem, ".gz", () => gzipSync(wasm, { level: 9 }));
  const runtime = readFileSync(join(go("env", "GOROOT"), "lib", "wasm", "wasm_exec.js"), "utf8");
  const embedded = process.env.GRAUNT_QUICK
    ? [gzipped]
    : [brotliDecoder(), remembered(stem, ".br", () => brotli(wasm))];
  return { name: `${stem}.gz`, gzipped, runtime, embedded };
}

function brotliDecoder() {
  return gzipSync(readFileSync(createRequire(import.meta.url).resolve("brotli-dec-wasm/web/bg.wasm")), { level: 9 });
}

/** Brotli has no checksum, so the module is first wrapped in a gzip that stores it as it is. */
function brotli(wasm) {
  console.log("Compressing the engine");
  const params = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };
  return brotliCompressSync(gzipSync(wasm, { level: 0 }), { params });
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
