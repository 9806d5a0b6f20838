import { defineConfig } from "@playwright/test";
import { findTestChromium } from "./build/chromium.js";

const otherBrowsers = /(firefox|webkit)\.spec/;

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.{js,ts}",
  // These are long, and would otherwise run last, beside an idle core.
  projects: [{ testMatch: otherBrowsers }, { testIgnore: otherBrowsers }],
  // A test often waits for a frame or a timer, so three keep two cores busy.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    acceptDownloads: true,
    locale: "en-GB",
    viewport: { width: 1280, height: 900 },
    screenshot: "only-on-failure",
    // See tests/harness/warm-context.js.
    launchOptions: { executablePath: findTestChromium(), args: ["--process-per-site"] },
  },
});
