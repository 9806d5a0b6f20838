// Writes dist/site/, dist/graunt.html and dist/graunt.zip.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { encodeBase91 } from "./base91.js";
import { bundle, bundleWorker } from "./bundle.js";
import { compileEngine } from "./engine.js";
import { assemblePage } from "./html.js";
import { gatherNotices } from "./notices.js";
import { dist, root, site } from "./paths.js";

const sizeLimit = 3_500_000;
const commas = (number) => number.toLocaleString("en-GB");

async function buildFiles() {
  const engine = compileEngine();
  const WORKER_SOURCE = await bundleWorker(engine.runtime);
  const hosted = { constants: { WORKER_SOURCE, ENGINE_FILE: engine.name } };
  const [shim, hostedPage, offlinePage] = await Promise.all([
    bundle("src/shim/index.ts", hosted),
    bundle("src/page/main.tsx", hosted),
    bundle("src/page/main.tsx", { constants: { WORKER_SOURCE, ENGINE_FILE: null } }),
  ]);
  const notices = gatherNotices([...shim.inputs, ...hostedPage.inputs]);
  const skeleton = readFileSync(join(root, "index.html"), "utf8");
  return {
    "graunt.html": assemblePage(skeleton, { ...offlinePage, notices, engine: encodeBase91(engine.gzipped) }),
    "site/index.html": assemblePage(skeleton, { ...hostedPage, notices }),
    [`site/${engine.name}`]: engine.gzipped,
    "site/graunt.js": shim.script,
    "site/graunt.d.ts": declarations(),
    "site/THIRD-PARTY-NOTICES.txt": notices,
  };
}

/** The folder holds only types, so its files make one declaration file once the module's two values are added. */
function declarations() {
  const folder = join(site, "src/shim/types");
  const parts = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  return `${parts.map((part) => part.replace(/^import type [^;]+;\n+/gm, "")).join("\n")}
export declare const graunt: Graunt;

export type GrauntError = GrauntFailure;
export declare const GrauntError: new (kind: FailureKind, refusal: Refusal) => GrauntError;
`;
}

function archive(files) {
  const all = { ...files, "THIRD-PARTY-NOTICES.txt": files["site/THIRD-PARTY-NOTICES.txt"] };
  const entries = Object.entries(all).map(([name, content]) => [
    `graunt/${name}`,
    [Buffer.from(content), { level: name.endsWith(".gz") ? 0 : 1 }],
  ]);
  return zipSync(Object.fromEntries(entries));
}

async function main() {
  const files = await buildFiles();
  const size = Buffer.byteLength(files["graunt.html"]);
  if (size > sizeLimit) {
    throw new Error(
      `graunt.html would be ${commas(size)} bytes, over its limit of ${commas(sizeLimit)}. Look for a new, large import.`,
    );
  }
  rmSync(join(dist, "site"), { recursive: true, force: true });
  for (const [name, content] of Object.entries({ ...files, "graunt.zip": archive(files) })) {
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, name), content);
  }
  console.log(
    `Built dist/site/, dist/graunt.zip and dist/graunt.html (${commas(size)} of ${commas(sizeLimit)} bytes).`,
  );
}

main().catch((error) => {
  console.error(`The build failed. ${error.message}`);
  process.exitCode = 1;
});
