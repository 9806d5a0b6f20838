// The published data files, which are read in place and never enter the repository.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "@playwright/test";
import { shared } from "../../build/paths.js";

const folder = join(shared, "data");

/**
 * Returns the paths of files such as "uk/lt1720uk.dat", for `setInputFiles`. Call it within a test:
 * where the folder is absent it skips that test, or fails it if GRAUNT_REQUIRE_DATA is set.
 */
export function published(...names) {
  if (!existsSync(folder)) {
    const reason = "the published files are not in ../shared/data";
    if (process.env.GRAUNT_REQUIRE_DATA) throw new Error(`GRAUNT_REQUIRE_DATA is set, but ${reason}.`);
    console.log(`Skipping "${test.info().title}": ${reason}.`);
    test.skip(true, reason);
  }
  return names.map((name) => join(folder, name));
}

/** Returns one published file as `{name, bytes}`, which `page.evaluate` can pass on to `graunt.run`. */
export function publishedFile(name) {
  const [path] = published(name);
  return { name: basename(path), bytes: new Uint8Array(readFileSync(path)) };
}
