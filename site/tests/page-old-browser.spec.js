// A browser that lacks something is told what.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../build/paths.js";
import { openFromDisk, written } from "./harness/downloads.js";
import { dropFiles, expect, refused, test, weeklyFile } from "./harness/index.js";

const single = join(dist, "graunt.html");

for (const [global, name] of [
  ["WebAssembly", "WebAssembly"],
  ["Worker", "web workers"],
  ["DecompressionStream", "DecompressionStream"],
]) {
  test(`a browser with no ${name} is told so, from disk and hosted`, async ({ page, host }) => {
    await page.addInitScript((global) => delete window[global], global);
    for (const address of [pathToFileURL(single).href, await host()]) {
      await page.goto(address);
      await expect(page.locator("main")).toContainText(`this browser lacks ${name}.`);
      await dropFiles(page, weeklyFile("deaths.csv"));
      expect(await refused(page)).toContain(`this browser lacks ${name}.`);
    }
  });
}

test("a browser that cannot read the page's script is told which ones can", async ({ context, problems }) => {
  const unreadable = readFileSync(single, "utf8")
    .replace(/<meta http-equiv="Content-Security-Policy"[^>]*>/, "")
    .replace('id="graunt-script">', "$&syntax of the future;");
  const page = await openFromDisk(context, written("graunt.html", unreadable));
  await expect(page.getByRole("alert")).toContainText(/could not start.*Firefox.*SyntaxError/);
  expect(problems.splice(0)).toEqual([expect.stringContaining("uncaught")]);
});
