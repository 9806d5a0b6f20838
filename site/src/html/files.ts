// Files as text that is inert in a script element: a JSON list of names and gzipped contents. Gzip checks the bytes.

import { decodeBase91 } from "../shim/base91.ts";
import type { OutputFile } from "../shim/types.ts";
import { encodeBase91 } from "./base91.ts";

/** The id of the element that holds them. */
export const FILES_ID = "graunt-files";

type Bytes = Uint8Array<ArrayBuffer>;

async function through(bytes: Bytes, stream: CompressionStream | DecompressionStream): Promise<Bytes> {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

export const gzip = (bytes: Bytes) => through(bytes, new CompressionStream("gzip"));

export async function packFiles(files: OutputFile[]): Promise<string> {
  const packed = await Promise.all(files.map(async ({ name, bytes }) => [name, encodeBase91(await gzip(bytes))]));
  return JSON.stringify(packed).replaceAll("<", "\\u003c");
}

export async function unpackFiles(text: string): Promise<OutputFile[]> {
  const packed = JSON.parse(text) as [string, string][];
  return Promise.all(
    packed.map(async ([name, content]) => ({
      name,
      bytes: await through(decodeBase91(content), new DecompressionStream("gzip")),
    })),
  );
}
