// Reads the arguments of --bundle: the files that a teacher's copy is to open with, and where it goes.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { dist, root } from "./paths.js";

export function readHandout(args) {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { out: { type: "string" } } });
  if (positionals.length === 0) {
    throw new Error("Name the data files, or a saved analysis: ./build.sh --bundle lifetable.dat deaths.dat");
  }
  const paths = [...new Set(positionals.map((path) => resolve(path)))];
  const out = resolve(values.out ?? join(dist, "graunt.html"));
  if (paths.includes(out)) throw new Error(`--out would write over ${out}. Name another file.`);
  const names = paths.map((path) => basename(path));
  for (const [i, path] of paths.entries()) {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) throw new Error(`There is no file ${path}. Check its name.`);
    if (found.isDirectory()) throw new Error(`${path} is a folder. Name the files that are in it.`);
    if (names.indexOf(names[i]) < i) throw new Error(`Two of the files are named ${names[i]}. Rename one.`);
  }
  checkReadable(paths);
  return { out, files: paths.map((path, i) => ({ name: names[i], bytes: readFileSync(path) })) };
}

/** A file that the engine refuses is better found now than in front of a class. */
function checkReadable(paths) {
  const command = ["run", "./engine/cmd/graunt", "inspect", ...paths];
  const { status, stderr } = spawnSync("go", command, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(stderr.replace(/^graunt: |^exit status \d+$/gm, "").trim());
}
