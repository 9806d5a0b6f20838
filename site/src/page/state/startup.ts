// What the page opens with.

import { bundledFiles } from "../share/bundled.ts";
import { asFailure, loadMethods, receive } from "./runner.ts";
import { hold, warn } from "./store.ts";

export async function startUp(): Promise<void> {
  const release = hold();
  try {
    const files = await bundledFiles();
    if (files.length > 0) receive(files, false);
  } catch (error) {
    warn(asFailure(error).message);
  } finally {
    release();
  }
  await loadMethods().catch((error) => warn(asFailure(error).message));
}
