// Bundles the site's TypeScript and CSS.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";
import { site } from "./paths.js";

const target = ["es2022", "chrome111", "firefox115", "safari16.4"];

/** `replacements` maps a file to the one that is bundled in its place. */
const replacing = (replacements) => ({
  name: "replace",
  setup(bundler) {
    for (const [original, replacement] of Object.entries(replacements)) {
      bundler.onResolve({ filter: new RegExp(`/${basename(original)}$`) }, ({ resolveDir, path }) =>
        join(resolveDir, path) === join(site, original) ? { path: join(site, replacement) } : undefined,
      );
    }
  },
});

/**
 * As it loads, uPlot makes two Intl objects, for labels and time zones that we do not use. They are slow to make, and
 * WebKit under the C locale refuses one.
 */
const uPlotWithoutIntl = {
  name: "uPlot without Intl",
  setup(bundler) {
    const standIn = `const Intl = {
      NumberFormat: class { format = String },
      DateTimeFormat: class { resolvedOptions = () => ({}) },
    };`;
    bundler.onLoad({ filter: /uPlot\.esm\.js$/ }, ({ path }) => ({ contents: standIn + readFileSync(path, "utf8") }));
  },
};

/** Returns an entry's script, its style sheet, and the files that went into them. Other options are esbuild's. */
export async function bundle(entry, { constants = {}, replace = {}, ...options } = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: site,
    entryPoints: [entry],
    outdir: join(site, "unwritten"),
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    plugins: [replacing(replace), uPlotWithoutIntl],
    loader: { ".svg": "dataurl", ".png": "dataurl", ".woff2": "dataurl" },
    bundle: true,
    minify: true,
    legalComments: "none",
    metafile: true,
    write: false,
    format: "esm",
    target,
    ...options,
  });
  const text = (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
  return { script: text(".js"), style: text(".css"), inputs: Object.keys(metafile.inputs) };
}

/** Returns the worker as one classic script: Go's runtime, then our side of it. */
export async function bundleWorker(runtime) {
  const [go, worker] = await Promise.all([
    transform(runtime, { minify: true, target }),
    bundle("src/shim/worker/main.ts", { format: "iife" }),
  ]);
  return go.code + worker.script;
}

/** Returns the script that unpacks a single file's engine, and the files that went into it. */
export async function bundleUnpacker() {
  const worker = await bundle("src/html/unpack/worker.ts", { format: "iife", inject: ["src/html/unpack/fetch.ts"] });
  const start = await bundle("src/html/unpack/start.ts", {
    format: "iife",
    constants: { UNPACKER_SOURCE: worker.script },
  });
  return { script: start.script, inputs: worker.inputs };
}

/** Imports a TypeScript module that the build shares with the page. Node 20 cannot do so itself. */
export async function importSource(entry) {
  const { script } = await bundle(entry);
  return import(`data:text/javascript,${encodeURIComponent(script)}`);
}
