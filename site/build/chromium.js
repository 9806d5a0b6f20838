// Finds the browser that the tests and the benchmark run in.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const macApplications = ["Chromium", "Google Chrome"].map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);

/** Returns the path of Chromium or Chrome, or undefined where there is none. */
export function findChromium() {
  const named = process.env.GRAUNT_CHROMIUM;
  if (named && !isProgram(named)) {
    throw new Error(`GRAUNT_CHROMIUM names ${named}, which is not a program. Correct it or unset it.`);
  }
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/bin", "/snap/bin", "/opt/google/chrome"];
  return [
    named,
    process.env.CHROME_BIN,
    ...commands.flatMap((command) => folders.map((folder) => join(folder, command))),
    ...macApplications.flatMap((application) => [join("/", application), join(homedir(), application)]),
    process.env.PROGRAMFILES && join(process.env.PROGRAMFILES, "Google/Chrome/Application/chrome.exe"),
    chromium.executablePath(),
  ].find((path) => path && isProgram(path));
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
