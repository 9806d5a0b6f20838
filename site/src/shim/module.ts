// Finds the engine's WebAssembly and compiles it, once for all workers.
import { gunzip, isGzip } from "../gzip.ts";
import { GrauntError } from "./errors.ts";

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
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw unavailable(
      "this browser is too old, or has WebAssembly turned off. Use a recent Chrome, Edge, Firefox or Safari.",
    );
  }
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

async function download(file: string): Promise<Uint8Array<ArrayBuffer>> {
  const url = new URL(file, import.meta.url);
  if (url.protocol === "file:") {
    throw unavailable("this copy of the page needs a web server. To work from your disk, open graunt.html instead.");
  }
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw unavailable(`${url} could not be fetched. Check the connection, and reload the page.`, cause);
  }
}

function unavailable(reason: string, cause?: unknown): GrauntError {
  return new GrauntError("crashed", {
    message: `Graunt's engine could not start: ${reason}`,
    detail: cause?.toString(),
  });
}
