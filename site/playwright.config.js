import { defineConfig } from "@playwright/test";
import { findTestChromium } from "./build/chromium.js";

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.{js,ts}",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // The longest sweeps would take CI past 20 minutes. ./build.sh test runs them everywhere else.
  grepInvert: process.env.CI ? /@long/ : undefined,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    acceptDownloads: true,
    locale: "en-GB",
    viewport: { width: 1280, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findTestChromium() },
  },
});
