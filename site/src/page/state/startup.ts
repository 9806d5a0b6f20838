// What the page opens with: this tab's work after a reload, or else a link's settings and the files that it carries.

import { signal } from "@preact/signals";
import { bundledFiles } from "../share/bundled.ts";
import { followLink } from "./handing.ts";
import { keepWork, restoreWork } from "./keeping.ts";
import { holdsSettings } from "./link.ts";
import { asFailure, loadMethods, receive } from "./runner.ts";
import { hold, warn } from "./store.ts";

/** Something is on its way in, so the empty page would only flash. */
export const opening = signal(false);

export async function startUp(): Promise<void> {
  const report = (error: unknown) => warn(asFailure(error).message);
  const follow = (address: string) => holdsSettings(address) && followLink(address);
  opening.value = Boolean(
    history.state?.work || holdsSettings(location.href) || document.getElementById("graunt-files"),
  );
  const release = opening.value ? hold() : undefined;
  loadMethods().catch(report);
  try {
    const files = (await restoreWork()) ? [] : await bundledFiles();
    if (files.length > 0) await receive(files, false);
    await follow(location.href);
  } catch (error) {
    report(error);
  }
  keepWork();
  opening.value = false;
  release?.();
  window.addEventListener("hashchange", (event) => follow(event.newURL));
}
