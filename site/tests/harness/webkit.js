// WebKitGTK as it is installed, on a display of its own and under the C locale, whose language Intl refuses.
// Neither Playwright nor Puppeteer drives it, so this speaks WebDriver: https://www.w3.org/TR/webdriver2/
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { findWebKitDriver, findXvfb } from "../../build/chromium.js";
import { optionalBrowser } from "./optional-browser.js";

export { expect };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a display and a driver. `send` gives the value of a WebDriver command. */
export async function launch() {
  const [driverPath, xvfbPath] = [findWebKitDriver(), findXvfb()];
  if (!driverPath || !xvfbPath) throw new Error("They need Debian's packages webkit2gtk-driver and xvfb.");
  const xvfb = spawn(xvfbPath, ["-displayfd", "1", "-screen", "0", "1400x1100x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(xvfb.stdout, "data");
  const port = await freePort();
  const env = {
    ...process.env,
    DISPLAY: `:${Number(display)}`,
    GDK_BACKEND: "x11",
    LC_ALL: "C.UTF-8",
    // With no graphics card, compositing only costs time.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const driver = spawn(driverPath, [`--port=${port}`], { env, stdio: "ignore", detached: true });
  async function send(method, path, body) {
    const request = { method, body: body && JSON.stringify(body), signal: AbortSignal.timeout(85_000) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, at ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  // The browser is in the driver's process group.
  const close = () => [-driver.pid, xvfb.pid].map((pid) => process.kill(pid));
  await expect(() => send("GET", "/status")).toPass({ timeout: 60_000 });
  return { send, close };
}

/** A new browser with one tab. */
export class WebKitPage {
  static async open({ send }) {
    const timeouts = { implicit: 80_000, script: 80_000 };
    const { sessionId } = await send("POST", "/session", { capabilities: { alwaysMatch: { timeouts } } });
    const page = new WebKitPage();
    page.send = (method, path, body) => send(method, `/session/${sessionId}${path}`, body);
    await page.send("POST", "/window/rect", { width: 1280, height: 1000 });
    return page;
  }

  /** Opens a URL or a path. */
  goto(address) {
    return this.send("POST", "/url", { url: address.startsWith("http:") ? address : pathToFileURL(address).href });
  }

  evaluate(action, ...args) {
    return this.send("POST", "/execute/sync", { script: `return (${action})(...arguments)`, args });
  }

  /** Waits for an element, by a CSS selector or an XPath. */
  find(selector) {
    return this.send("POST", "/element", {
      using: selector.startsWith("//") ? "xpath" : "css selector",
      value: selector,
    });
  }

  async #act(selector, action, body) {
    const [id] = Object.values(await this.find(selector));
    await this.send("POST", `/element/${id}/${action}`, body);
  }

  click = (selector) => this.#act(selector, "click", {});
  press = (label) => this.click(`//button[normalize-space()="${label}" or @aria-label="${label}"]`);
  text = async (selector) => this.evaluate((element) => element.textContent, await this.find(selector));
  close = () => this.send("DELETE", "");

  async dropFiles(...paths) {
    await this.#act("input[type=file]", "value", { text: paths.join("\n") });
    await this.find("main:not([data-state=empty])");
  }

  /** Waits for a result, and returns the answer's text. */
  async done() {
    const main = await this.find("main[data-state=done], main[data-state=error]");
    expect(await this.evaluate(({ dataset }) => dataset.state, main), await this.text(".lead, .welcome")).toBe("done");
    return this.text(".answer");
  }

  /** Drags across an element, between two shares of its width. */
  async drag(selector, from, to) {
    const origin = await this.find(selector);
    const width = await this.evaluate(
      (element) => element.scrollIntoView({ block: "center" }) ?? element.clientWidth,
      origin,
    );
    const move = (share) => ({ type: "pointerMove", origin, x: Math.round((share - 0.5) * width), y: 0 });
    const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    const actions = [move(from), down, move((from + to) / 2), move(to), up];
    await this.send("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }
}

export const test = base.extend({
  webkit: optionalBrowser("WebKit", launch),

  page: async ({ webkit }, use) => {
    test.skip(!webkit, "WebKitGTK does not run here");
    const page = await WebKitPage.open(webkit);
    await use(page);
    await page.close();
  },
});
