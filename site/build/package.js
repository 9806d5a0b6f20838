// Makes the npm package: the shim for browsers, the shim for Node, and the engine that both import.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { root, scratch, site } from "./paths.js";

/** The engine's `Version`, which is the only one. */
const version = () => readFileSync(join(root, "engine/version.go"), "utf8").match(/^const Version = "(.+)"/m)[1];

export const packageName = () => `graunt-${version()}.tgz`;

function manifest() {
  return {
    name: "graunt",
    version: version(),
    description: "Excess deaths, with their uncertainty, from the files that statistics offices publish",
    license: "MIT",
    author: "The Graunt authors",
    type: "module",
    sideEffects: false,
    engines: { node: ">=20" },
    types: "./graunt.d.ts",
    exports: {
      ".": { types: "./graunt.d.ts", node: "./node.js", default: "./browser.js" },
      "./package.json": "./package.json",
    },
  };
}

/** Returns the bytes of the package. `engine` is the gzipped module. */
export async function buildPackage({ engine, workerSource, declarations, notices }) {
  const shim = async (platform, replace) => {
    const { script } = await bundle("src/shim/index.ts", {
      constants: { WORKER_SOURCE: workerSource, ENGINE_FILE: "engine.js" },
      replace: { "src/shim/download.ts": "src/package/download.ts", ...replace },
      external: ["./engine.js"],
      platform,
    });
    return script;
  };
  return pack({
    "package.json": `${JSON.stringify(manifest(), null, 2)}\n`,
    "browser.js": await shim("browser"),
    "node.js": await shim("node", { "src/shim/thread.ts": "src/package/node/thread.ts" }),
    "engine.js": `export default "${engine.toString("base64")}";\n`,
    "graunt.d.ts": declarations,
    "README.md": readFileSync(join(site, "src/package/README.md")),
    LICENSE: readFileSync(join(root, "LICENSE")),
    "THIRD-PARTY-NOTICES.txt": notices,
  });
}

/** npm packs the files, unless it packed the same ones last time. */
function pack(files) {
  const hash = createHash("sha256");
  for (const [name, content] of Object.entries(files)) hash.update(name).update(content);
  const folder = join(scratch, "package", hash.digest("hex").slice(0, 12));
  const packed = join(folder, packageName());
  if (!existsSync(packed)) {
    rmSync(join(scratch, "package"), { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const shell = process.platform === "win32";
    execFileSync("npm", ["pack", "--silent", "--no-update-notifier"], { cwd: folder, shell });
  }
  return readFileSync(packed);
}
