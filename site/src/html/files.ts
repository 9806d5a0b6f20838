// Files as text that is inert in a script element: a JSON list of names and gzipped contents. Gzip checks the bytes.

import { gunzip, gzip } from "../gzip.ts";
import type { OutputFile } from "../shim/types.ts";
import { decodeBase91, encodeBase91 } from "./base91.ts";

/** The id of the element that holds them. */
export const FILES_ID = "graunt-files";

export async function packFiles(files: OutputFile[]): Promise<string> {
  const packed = await Promise.all(files.map(async ({ name, bytes }) => [name, encodeBase91(await gzip(bytes))]));
  return JSON.stringify(packed).replaceAll("<", "\\u003c");
}

export async function unpackFiles(text: string): Promise<OutputFile[]> {
  const packed = JSON.parse(text) as [string, string][];
  return Promise.all(
    packed.map(async ([name, content]) => ({
      name,
      bytes: await gunzip(decodeBase91(content)),
    })),
  );
}
