// Data files, known by their content. Memory and storage each hold one copy, however often a file is dropped.

import { checksum } from "../../checksum.ts";
import { listOf } from "../../format.ts";

export interface FileRef {
  name: string;
  /** The SHA-256 of the content. */
  hash: string;
}

export interface DataFile extends FileRef {
  bytes: Uint8Array;
}

const contents = new Map<string, WeakRef<Uint8Array>>();

/** Returns the copy of this content that is already in memory, or else adopts `bytes` as that copy. */
export function intern(hash: string, bytes: Uint8Array): Uint8Array {
  const known = contents.get(hash)?.deref();
  if (known) return known;
  // A view would keep, and be stored with, the whole buffer that it lies in.
  const own = bytes.byteLength < bytes.buffer.byteLength ? bytes.slice() : bytes;
  contents.set(hash, new WeakRef(own));
  return own;
}

export function identify(files: { name: string; bytes: Uint8Array }[]): Promise<DataFile[]> {
  return Promise.all(
    files.map(async ({ name, bytes }) => {
      const hash = await checksum(bytes);
      return { name, hash, bytes: intern(hash, bytes) };
    }),
  );
}

export function includesAll(files: FileRef[], wanted: FileRef[]): boolean {
  return wanted.every(({ name, hash }) => files.some((file) => file.name === name && file.hash === hash));
}

export function sameFiles(a: FileRef[], b: FileRef[]): boolean {
  return a.length === b.length && includesAll(a, b);
}

export function namesOf(files: { name: string }[]): string {
  return listOf(files.map(({ name }) => name));
}

/** A name without what browsers and file managers add to a second copy: "deaths (1).csv", "deaths - Copy.csv". */
export function originalName(name: string): string {
  return name.toLowerCase().replace(/( ?\(\d+\)|( -)? copy( \d+)?)+(?=\.|$)/, "");
}
