// Runs the cases in cases/, or those whose names start with an argument. It fails where a budget is missed.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { openBrowser } from "./browser.js";
import { formatFindings, header, meetsBudget } from "./report.js";

const folder = new URL("cases/", import.meta.url);

function chooseCases(wanted) {
  const names = readdirSync(folder).flatMap((file) => (file.endsWith(".js") ? file.slice(0, -3) : []));
  const unknown = wanted.find((start) => !names.some((name) => name.startsWith(start)));
  if (unknown) throw new Error(`There is no case "${unknown}". The cases are ${names.join(", ")}.`);
  return names.filter((name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start))).sort();
}

/** Prints a case's findings, and returns whether it met its budgets. */
async function runCase(name, browser) {
  try {
    const { default: measure } = await import(new URL(`${name}.js`, folder));
    const findings = await measure(browser);
    console.log(formatFindings(name, findings));
    return findings.every(meetsBudget);
  } catch (error) {
    console.log(`${name} could not be measured: ${error.message}`);
    return false;
  }
}

async function main() {
  const names = chooseCases(process.argv.slice(2));
  const browser = await openBrowser();
  const missed = [];
  console.log(
    `\nChromium ${browser.version} on ${cpus().length} cores of ${cpus()[0]?.model}. Times are medians of three.`,
  );
  console.log(`\n${header}`);
  for (const name of names) {
    if (!(await runCase(name, browser))) missed.push(name);
  }
  await browser.close();
  if (missed.length > 0) throw new Error(`\nNot met: ${missed.join(", ")}.`);
  console.log("\nEvery budget is met.");
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
