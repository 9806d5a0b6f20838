// The npm package, installed in a project outside the checkout.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { packageName } from "../build/package.js";
import { dist, root, site } from "../build/paths.js";
import { serveFolder } from "../build/server.js";
import { sixYears } from "./harness/downloads.js";
import { test as base, expect, published } from "./harness/index.js";

const tool = (name) => join(site, "node_modules/.bin", name);

const test = base.extend({
  /** A copy of tests/package/ with the package installed. `run` returns the output of a command that must succeed. */
  project: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "graunt-package-")));
      const run = (command, ...args) => {
        const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: "utf8", timeout: 80_000 });
        expect(status, stdout + stderr).toBe(0);
        return stdout;
      };
      cpSync(join(site, "tests/package"), folder, { recursive: true });
      writeFileSync(join(folder, "package.json"), '{"type": "module"}');
      writeFileSync(join(folder, "deaths.csv"), sixYears("deaths.csv").text);
      run("npm", "install", "--offline", "--no-audit", "--cache", ".cache", join(dist, packageName()));
      await use({ folder, run });
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
});

/** Runs a module that has `graunt`, and returns what it printed. It fails unless Node exits by itself. */
function inNode(project, source, ...flags) {
  const imports = 'import { graunt } from "graunt"; import { readFileSync } from "node:fs";';
  return project.run(process.execPath, ...flags, "--input-type=module", "-e", imports + source).trim();
}

test("Node gives the UK's answer", ({ project }) => {
  const paths = JSON.stringify(published("uk/death1722uk.dat", "uk/lt1720uk.dat"));
  const source = `const files = ${paths}.map((name) => ({ name, bytes: readFileSync(name) }));
    console.log((await graunt.run({ files })).answer.sentence);`;
  expect(inNode(project, source)).toContain("91,368");
});

test("the README's script runs, and the package says what it is", ({ project }) => {
  const read = (name) => readFileSync(join(project.folder, "node_modules/graunt", name), "utf8");
  writeFileSync(
    join(project.folder, "readme.js"),
    `${read("README.md").match(/```js\n(.*?)```/s)[1]}
    console.log(result.version);`,
  );
  const [sentence, version] = project.run(process.execPath, "readme.js").trim().split("\n");
  expect(sentence).toMatch(/deaths/);
  expect(JSON.parse(read("package.json"))).toMatchObject({ name: "graunt", version, license: "MIT" });
  expect(read("LICENSE")).toBe(readFileSync(join(root, "LICENSE"), "utf8"));
  expect(read("THIRD-PARTY-NOTICES.txt")).toContain("gonum.org/v1/gonum v");
});

test("Node refuses, cancels, shares out work and recovers as the shim does, and then exits", ({ project }) => {
  expect(project.run(process.execPath, "calls.js")).toBe("All calls behaved.\n");
});

test("running out of memory in Node says so, and the next call works", ({ project }) => {
  const source = `const files = [{ name: "huge.csv", bytes: new Uint8Array(140e6) }];
    await graunt.run({ files }).catch(({ kind, message }) => console.log(kind, message));
    console.log((await graunt.example("cohort")).request.method);`;
  expect(inNode(project, source, "--wasm-max-mem-pages=2048")).toMatch(/^crashed .*ran out of memory.*\ncohort$/);
});

test("the types hold under Node's and a bundler's resolution", ({ project }) => {
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const compilerOptions = { module, moduleResolution, strict: true, noEmit: true, types: [] };
    writeFileSync(join(project.folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["typed.ts"] }));
    project.run(tool("tsc"));
  }
});

async function expectThePageToAnswer(page, url, { folder }) {
  await page.goto(url);
  await page.locator("input").setInputFiles(join(folder, "deaths.csv"));
  await expect(page.locator("output")).toHaveText("5200", { timeout: 60_000 });
}

test("Vite builds a page with it, for a sub-path", async ({ project, page, ownOrigins }) => {
  project.run(tool("vite"), "build", "--base", "./");
  const server = await serveFolder(join(project.folder, "dist"), { base: "/some/sub-path/" });
  ownOrigins.add(new URL(server.url).origin);
  await expectThePageToAnswer(page, server.url, project).finally(server.close);
});

test("Vite's development server runs it", async ({ project, page, ownOrigins }) => {
  const vite = spawn(tool("vite"), ["--host", "127.0.0.1", "--port", "0"], { cwd: project.folder });
  try {
    let said = "";
    for (const stream of [vite.stdout, vite.stderr]) stream.on("data", (text) => (said += text));
    const address = () => stripVTControlCharacters(said).match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
    await expect.poll(address, { timeout: 60_000 }).toBeDefined();
    ownOrigins.add(address());
    await expectThePageToAnswer(page, address(), project);
  } finally {
    vite.kill();
  }
});
