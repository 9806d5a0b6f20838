// Writes dist/site/, dist/graunt.html, dist/graunt.zip and the npm package, and after --bundle a teacher's copy.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { bundle, bundleUnpacker, bundleWorker, importSource } from "./bundle.js";
import { compileEngine } from "./engine.js";
import { readHandout } from "./handout.js";
import { gatherNotices } from "./notices.js";
import { buildPackage, packageName } from "./package.js";
import { dist, root, site } from "./paths.js";

const sizeLimit = 6_000_000;
const commas = (number) => number.toLocaleString("en-GB");

/** index.html, without its comments and the tags by which it names its sources. The bundle takes their place. */
function readSkeleton() {
  const unwanted = /[ \t]*(<script\b[^>]*\bsrc=[^>]*><\/script>|<link\b[^>]*\brel="stylesheet"[^>]*>|<!--.*?-->)\n?/gs;
  return readFileSync(join(root, "index.html"), "utf8").replaceAll("\r\n", "\n").replace(unwanted, "");
}

/** Returns the files of dist/ by name, and a function that makes graunt.html with data files inside. */
async function buildFiles() {
  const engine = await compileEngine();
  const skeleton = readSkeleton();
  const [WORKER_SOURCE, unpacker, reportSheet] = await Promise.all([
    bundleWorker(engine.runtime),
    bundleUnpacker(),
    bundle("src/page/report/report.css"),
  ]);
  const [shim, page, offline, { hostedPage, singleFile }] = await Promise.all([
    bundle("src/shim/index.ts", { constants: { WORKER_SOURCE, ENGINE_FILE: engine.name } }),
    bundle("src/page/main.tsx", {
      constants: { WORKER_SOURCE, SKELETON: skeleton, REPORT_STYLE: reportSheet.style, METHODS: engine.methods },
      inject: ["src/html/engine-file.ts"],
    }),
    bundle("src/offline/service-worker.ts", { format: "iife" }),
    importSource("src/html/page.ts"),
  ]);
  const notices = gatherNotices([...shim.inputs, ...page.inputs, ...unpacker.inputs]);
  const parts = { skeleton, script: page.script, style: page.style, unpacker: unpacker.script, notices };
  const files = {
    "graunt.html": await singleFile(parts, engine.embedded),
    "site/index.html": hostedPage(parts, engine.name),
    [`site/${engine.name}`]: engine.gzipped,
    "site/offline.js": offline.script,
    "site/graunt.js": shim.script,
    "site/graunt.d.ts": declarations(),
    "site/THIRD-PARTY-NOTICES.txt": notices,
  };
  const npmPackage = await buildPackage({
    engine: engine.gzipped,
    workerSource: WORKER_SOURCE,
    declarations: files["site/graunt.d.ts"],
    notices,
  });
  return { files, npmPackage, copyWith: (data) => singleFile(parts, engine.embedded, data) };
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

/** Each file takes its place whole, so that a server or a test that is reading dist/ never finds a part of one. */
function writeDist(files) {
  mkdirSync(join(dist, "site"), { recursive: true });
  const partial = join(dist, `partial-${process.pid}`);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(partial, content);
    renameSync(partial, join(dist, name));
  }
  for (const name of readdirSync(join(dist, "site"))) {
    if (!(`site/${name}` in files)) rmSync(join(dist, "site", name), { recursive: true });
  }
}

async function main() {
  const handout = process.argv[2] === "--bundle" && readHandout(process.argv.slice(3));
  const { files, npmPackage, copyWith } = await buildFiles();
  const size = Buffer.byteLength(files["graunt.html"]);
  // Another release of Go may give a larger engine, and that should stop nobody from using it. A test holds the limit.
  if (size > sizeLimit) console.warn("graunt.html is over its limit. Look for a new, large import.");
  writeDist({ ...files, "graunt.zip": archive(files), [packageName()]: npmPackage });
  console.log(
    `Built dist/site/, dist/graunt.zip, dist/${packageName()} and dist/graunt.html (${commas(size)} of ${commas(sizeLimit)} bytes).`,
  );
  if (!handout) return;
  const copy = await copyWith(handout.files);
  mkdirSync(dirname(handout.out), { recursive: true });
  writeFileSync(handout.out, copy);
  const names = handout.files.map(({ name }) => name).join(", ");
  console.log(`${handout.out} opens with ${names} (${commas(Buffer.byteLength(copy))} bytes).`);
}

main().catch((error) => {
  console.error(`The build failed. ${error.message}`);
  process.exitCode = 1;
});
