// Fetches the engine from beside this script. The npm package has its own of this file: package/download.ts.
import { unavailable } from "./errors.ts";

export async function download(file: string): Promise<Uint8Array<ArrayBuffer>> {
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
