// Finds the engine's WebAssembly and compiles it, once for all workers.
import { gunzip, isGzip } from "../gzip.ts";
import { download } from "./download.ts";
import { unavailable } from "./errors.ts";
import { checkSupport } from "./support.ts";

/** Set by the build: the file beside this script, or null where the page itself holds the engine. */
declare const ENGINE_FILE: string | null;
/** Set by a single file, which has begun to unpack its engine: see html/unpack/start.ts. */
declare const grauntEngine: Promise<WebAssembly.Module>;

let compiled: Promise<WebAssembly.Module> | undefined;

/** A failure is not kept, so that the next call tries again. */
export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  checkSupport();
  const bytes = ENGINE_FILE === null ? undefined : await download(ENGINE_FILE);
  try {
    if (!bytes) return await grauntEngine;
    // Some hosts label a .gz file so that the browser has already unpacked it.
    return await WebAssembly.compile(isGzip(bytes) ? await gunzip(bytes) : bytes);
  } catch (cause) {
    throw unavailable(
      "its file is damaged, or this page may not run WebAssembly. Download or load Graunt again.",
      cause,
    );
  }
}
