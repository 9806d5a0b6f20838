// A teacher's copy: the single file, put together again from this page's own parts, with other files inside.

import { ENGINE_FILE } from "../../html/engine-file.ts";
import { gzip } from "../../html/files.ts";
import { singleFile } from "../../html/page.ts";
import { decodeBase91 } from "../../shim/base91.ts";
import type { OutputFile } from "../../shim/types.ts";

/** Set by the build. The live document will not do: the page and the browser's extensions have changed it. */
declare const SKELETON: string;

const part = (name: string) => document.getElementById(`graunt-${name}`)?.textContent ?? "";

export async function teachersCopy(files: OutputFile[]): Promise<Blob> {
  const parts = { skeleton: SKELETON, script: part("script"), style: part("style"), notices: part("notices") };
  const engine = ENGINE_FILE === null ? part("engine").split("\n").map(decodeBase91) : [await fetchEngine(ENGINE_FILE)];
  return new Blob([await singleFile(parts, engine, files)], { type: "text/html" });
}

async function fetchEngine(file: string): Promise<Uint8Array> {
  const content = await fetch(file)
    .then((response) => response.arrayBuffer())
    .catch(() => new ArrayBuffer());
  const bytes = new Uint8Array(content);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return bytes;
  // Some hosts label a .gz file so that the browser has already unpacked it.
  if (new TextDecoder().decode(bytes.subarray(0, 4)) === "\0asm") return gzip(bytes);
  throw new Error("Graunt's engine could not be fetched from this site. Check the connection, and reload the page.");
}
