import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";

/** SHA-256. The browser's own is far quicker, but a page served over plain HTTP does not get it. */
export async function checksum(content: Uint8Array | ArrayBuffer): Promise<string> {
  const bytes = (ArrayBuffer.isView(content) ? content : new Uint8Array(content)) as Uint8Array<ArrayBuffer>;
  return bytesToHex(crypto.subtle ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)) : sha256(bytes));
}
