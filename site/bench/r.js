// Runs the peers and the yardstick, which are R scripts.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { shared } from "../build/paths.js";
import { median } from "./browser.js";

const install = "On Debian: apt-get install jags r-cran-rjags r-cran-posterior r-cran-jsonlite";

/** Runs a script with `input` as JSON on its standard input, and returns the JSON that it prints. */
export function runR(script, input) {
  try {
    return JSON.parse(execFileSync("Rscript", [script], { input: input && JSON.stringify(input), stdio: "pipe" }));
  } catch (error) {
    if (error.code === "ENOENT") throw new Error(`The benchmark needs R and JAGS. ${install}`);
    throw new Error(`${script} failed: ${error.stderr ?? error.message}\nThe benchmark needs R and JAGS. ${install}`);
  }
}

let measured;

/** Returns the seconds in one yardstick on this machine: the median of three, measured once. */
export function yardstick() {
  measured ??= median([1, 2, 3].map(() => runR(join(shared, "yardstick.R"))));
  return measured;
}
