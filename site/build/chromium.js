// Finds the browsers that the tests and the benchmark run in.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

/** Returns the path of Chromium or Chrome, or undefined where there is none. */
export function findChromium() {
  return findBrowser("GRAUNT_CHROMIUM", [
    process.env.CHROME_BIN,
    ...onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    ...["Chromium", "Google Chrome"].flatMap((name) => onMac(`${name}.app/Contents/MacOS/${name}`)),
    onWindows("Google/Chrome/Application/chrome.exe"),
    chromium.executablePath(),
  ]);
}

/** The same engine with no browser around it opens a page much faster, so the tests take it where it is installed. */
export function findTestChromium() {
  return findBrowser("GRAUNT_CHROMIUM", onPath("chromium-headless-shell")) ?? findChromium();
}

export function findFirefox() {
  return findBrowser("GRAUNT_FIREFOX", [
    ...onPath("firefox-esr", "firefox"),
    ...onMac("Firefox.app/Contents/MacOS/firefox"),
    onWindows("Mozilla Firefox/firefox.exe"),
  ]);
}

/** WebKitGTK's driver, and the display with no screen that its browser needs. */
export const findWebKitDriver = () => findBrowser("GRAUNT_WEBKIT_DRIVER", onPath("WebKitWebDriver"));
export const findXvfb = () => onPath("Xvfb").find(isProgram);

function findBrowser(variable, candidates) {
  const named = process.env[variable];
  if (named && !isProgram(named)) {
    throw new Error(`${variable} names ${named}, which is not a program. Correct it or unset it.`);
  }
  return [named, ...candidates].find((path) => path && isProgram(path));
}

function onPath(...commands) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/bin", "/snap/bin", "/opt/google/chrome"];
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

const onMac = (program) => ["/", homedir()].map((base) => join(base, "Applications", program));
const onWindows = (program) => process.env.PROGRAMFILES && join(process.env.PROGRAMFILES, program);

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
