// The engine that a single file holds.
import { decodeBase91 } from "./base91.ts";

/** Returns the gzipped engine. */
export async function readFromPage(): Promise<Uint8Array<ArrayBuffer>> {
  return decodeBase91(document.getElementById("graunt-engine")?.textContent ?? "");
}
