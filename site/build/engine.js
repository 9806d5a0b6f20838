// Compiles the engine to WebAssembly.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root, scratch } from "./paths.js";

/** Runs the go command for the browser's target and returns what it printed. */
export function go(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { cwd: root, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/** Returns the gzipped module, a file name that changes with it, and the script that its toolchain runs it with. */
export function compileEngine() {
  const folder = join(scratch, "engine");
  const output = join(scratch, "graunt.wasm");
  // Without the commit in it, the module changes only when its code does.
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output, "./wasm");
  const wasm = readFileSync(output);
  const name = `graunt-${createHash("sha256").update(wasm).digest("hex").slice(0, 12)}.wasm.gz`;

  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, name))) {
    for (const stale of readdirSync(folder)) rmSync(join(folder, stale));
    writeFileSync(join(folder, "partial"), gzipSync(wasm, { level: 9 }));
    renameSync(join(folder, "partial"), join(folder, name));
  }
  const runtime = readFileSync(join(go("env", "GOROOT"), "lib", "wasm", "wasm_exec.js"), "utf8");
  return { name, gzipped: readFileSync(join(folder, name)), runtime };
}
