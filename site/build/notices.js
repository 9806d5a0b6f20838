// Gathers the licences of the code that ends up in the product.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { go } from "./engine.js";
import { site } from "./paths.js";

/** `inputs` are the bundled files, relative to site/. */
export function gatherNotices(inputs) {
  const modules = goModules();
  const parts = [goRuntime(modules), ...modules, ...nodePackages(inputs)];
  const sections = parts.map(({ name, folder }) => `${name}\n${"=".repeat(name.length)}\n\n${licence(name, folder)}\n`);
  return ["Graunt contains the following software, each under its own licence.\n", ...sections].join("\n");
}

function goModules() {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const lines = new Set(go("list", "-deps", "-f", format, "./wasm").split("\n").filter(Boolean));
  return [...lines].sort().map((line) => {
    const [name, folder] = line.split("\t");
    return { name, folder };
  });
}

/** Homebrew keeps Go's licence above GOROOT and Debian elsewhere, but Go's own modules carry the same one. */
function goRuntime(modules) {
  const [version, goroot] = go("env", "GOVERSION", "GOROOT").split("\n");
  const sibling = modules.find(({ name }) => name.startsWith("golang.org/x/"))?.folder;
  const folder = existsSync(join(goroot, "LICENSE")) ? goroot : (sibling ?? dirname(goroot));
  return { name: `Go's runtime and standard library ${version}`, folder };
}

function nodePackages(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders].sort().map((relative) => {
    const folder = join(site, relative);
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { name: `${name} ${version}`, folder };
  });
}

function licence(name, folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
  );
  if (files.length === 0) throw new Error(`${name} has no licence file in ${folder}, so it cannot be shipped.`);
  return files.map((file) => readFileSync(join(folder, file.name), "utf8").trim()).join("\n\n");
}
