// The build puts this in the place of shim/download.ts. Bundlers differ over where a package's other files go, but all
// follow an import, so the engine is a module of its own.
import { unavailable } from "../shim/errors.ts";

export async function download(): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const text = atob((await import("./engine.js")).default);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch (cause) {
    throw unavailable("its module could not be loaded. Reload the page, or install the package again.", cause);
  }
}
