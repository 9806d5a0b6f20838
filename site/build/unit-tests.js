// Runs the site's *.test.ts and *.test.js files under node:test. Arguments keep only the paths that contain one.
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { scratch, site } from "./paths.js";

const filters = process.argv.slice(2);
const tests = ["src", "build", "bench", "tests"]
  .flatMap((folder) => readdirSync(join(site, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => /\.test\.[jt]sx?$/.test(path))
  .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)));
if (tests.length === 0) throw new Error("No unit tests were found.");

// Node 20 cannot read TypeScript, so each test is bundled first.
const outdir = join(scratch, "unit");
rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: site,
  entryPoints: tests,
  outbase: site,
  outdir,
  bundle: true,
  packages: "external",
  platform: "node",
  define: { METHODS: JSON.stringify("[]") },
  format: "esm",
  sourcemap: "inline",
  loader: { ".css": "empty" },
});
const bundled = tests.map((path) => join(outdir, path.replace(/\.[jt]sx?$/, ".js")));
const flags = ["--enable-source-maps", "--test", "--test-reporter=spec"];
process.exitCode = spawnSync(process.execPath, [...flags, ...bundled], { cwd: site, stdio: "inherit" }).status ?? 1;
