// Opens a saved analysis that is among the files of a drop.

import { graunt } from "../../shim/index.ts";
import type { CallOptions } from "../../shim/types.ts";
import { BLANK, hasSettings, withFiles, withSettings } from "./analysis.ts";
import { type DataFile, identify } from "./files.ts";
import { methodNamed } from "./store.ts";
import type { Arrival, Verdict } from "./verdicts.ts";

const MANIFEST = "graunt-analysis.json";
/** Where a zip has the name of its first member. */
const FIRST_NAME_AT = 30;

/** The engine's rule (saved.Is), which spares it a copy of every other drop. */
export function isSaved({ name, bytes }: DataFile): boolean {
  const first = bytes.subarray(FIRST_NAME_AT, FIRST_NAME_AT + MANIFEST.length);
  return /\.graunt$/i.test(name) || String.fromCharCode(...first) === MANIFEST;
}

export async function openSaved({ before, added }: Arrival, call: CallOptions): Promise<Verdict> {
  const request = await graunt.open({ files: added }, call);
  // The seed is saved even where it was never set.
  const declared = methodNamed(request.method)?.options.find(({ name }) => name === "seed");
  const { seed, ...others } = request.options ?? {};
  const options = seed === declared?.default ? others : request.options;
  const analysis = withSettings({ ...BLANK, files: await identify(request.files) }, { ...request, options });
  const opened = { analysis, presentation: request.presentation };
  const name = added.find(isSaved)?.name;
  if (before.files.length > 0) return { ...opened, text: `${name} took the place of the analysis that was open.` };
  if (!hasSettings(before)) return opened;
  const waiting = { label: "Use those instead", analysis: withFiles(before, analysis.files) };
  return {
    ...opened,
    text: `${name} has its own settings, so those that waited are not in use.`,
    alternatives: [waiting],
  };
}
