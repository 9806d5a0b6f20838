// Makes sure that there is a browser to test in, and fails where none can be had.
import { spawnSync } from "node:child_process";
import { findChromium, findTestChromium } from "./chromium.js";
import { site } from "./paths.js";

const run = (command, ...args) => spawnSync(command, args, { cwd: site, stdio: "inherit" }).status === 0;
const asRoot = (...command) => (process.getuid?.() === 0 ? run(...command) : run("sudo", ...command));
const hasApt = () => spawnSync("apt-get", ["--version"]).status === 0;

function installFromPlaywright() {
  console.log("No Chromium or Chrome was found. Fetching Playwright's Chromium.");
  if (!run("npx", "--no-install", "playwright", "install", "--no-shell", "chromium")) return false;
  // A bare Linux lacks the libraries that the download needs.
  const starts = () => run(findChromium(), "--version");
  return starts() || (hasApt() && run("npx", "--no-install", "playwright", "install-deps", "chromium") && starts());
}

function installFromApt() {
  console.log("Installing the system's chromium package instead.");
  return hasApt() && asRoot("apt-get", "update") && asRoot("apt-get", "install", "-y", "chromium");
}

// The benchmark needs the whole browser.
const find = process.argv[2] === "test" ? findTestChromium : findChromium;

try {
  if (!find() && !installFromPlaywright() && !installFromApt()) {
    throw new Error("No browser could be installed. Install Chromium or Chrome, or set GRAUNT_CHROMIUM to its path.");
  }
  console.log(`Browser: ${find()}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
