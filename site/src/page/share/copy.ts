// A teacher's copy: the single file, put together again from this page's own parts, with other files inside.

import { gzip, isGzip } from "../../gzip.ts";
import { decodeBase91 } from "../../html/base91.ts";
import { ENGINE_FILE } from "../../html/engine-file.ts";
import { singleFile } from "../../html/page.ts";
import type { OutputFile } from "../../shim/types.ts";

/** Set by the build. The live document will not do: the page and the browser's extensions have changed it. */
declare const SKELETON: string;

const part = (name: string) => document.getElementById(`graunt-${name}`)?.textContent ?? "";

export async function teachersCopy(files: OutputFile[]): Promise<Blob> {
  const parts = {
    skeleton: SKELETON,
    script: part("script"),
    style: part("style"),
    unpacker: part("unpacker"),
    notices: part("notices"),
  };
  const engine = ENGINE_FILE === null ? decodeBase91(part("engine")) : await fetchEngine(ENGINE_FILE);
  return new Blob([await singleFile(parts, engine, files)], { type: "text/html" });
}

async function fetchEngine(file: string): Promise<Uint8Array> {
  const content = await fetch(file)
    .then((response) => response.arrayBuffer())
    .catch(() => new ArrayBuffer());
  const bytes = new Uint8Array(content);
  if (isGzip(bytes)) return bytes;
  // Some hosts label a .gz file so that the browser has already unpacked it.
  if (new TextDecoder().decode(bytes.subarray(0, 4)) === "\0asm") return gzip(bytes);
  throw new Error("Graunt's engine could not be fetched from this site. Check the connection, and reload the page.");
}
