// Requests for the benchmark's cases.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { shared } from "../build/paths.js";

function readShared(...path) {
  if (!existsSync(shared)) throw new Error("This case needs the published files in ../shared, which is absent.");
  return readFileSync(join(shared, ...path));
}

/** Returns a file of ../shared/data, such as "uk/lt1720uk.dat". */
export function publishedFile(path) {
  return { name: basename(path), bytes: readShared("data", path) };
}

/** Returns the request of a case in ../shared/cases/GROUP.json, with `options` over its own. */
export function sharedCase(group, name, options = {}) {
  const found = JSON.parse(readShared("cases", `${group}.json`)).find((candidate) => candidate.name === name);
  if (!found) throw new Error(`../shared/cases/${group}.json has no case "${name}".`);
  const { request } = found;
  return { ...request, files: request.files.map(publishedFile), options: { ...request.options, ...options } };
}

/** Returns a CSV file of rows, each a list of cells. */
export function csvFile(name, header, rows) {
  return { name, bytes: Buffer.from(`${[header, ...rows].map((row) => row.join(",")).join("\n")}\n`) };
}

/** Returns a seeded source of standard normal numbers (Park and Miller's generator, then Box and Muller). */
export function normals(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
