// Opens a saved analysis that is among the files of a drop.

import type { GrauntFailure, Method, WholeRequest } from "../../shim/types.ts";
import { BLANK, type DataFile, withSettings } from "./analysis.ts";
import type { Arrival, Verdict } from "./arrival.ts";

const MANIFEST = "graunt-analysis.json";
/** Where a zip has the name of its first member. */
const FIRST_NAME_AT = 30;

/** The engine's rule (saved.Is), which spares it a copy of every other drop. */
export function isSaved({ name, bytes }: DataFile): boolean {
  const first = bytes.subarray(FIRST_NAME_AT, FIRST_NAME_AT + MANIFEST.length);
  return /\.graunt$/i.test(name) || String.fromCharCode(...first) === MANIFEST;
}

export function opened({ before, added }: Arrival, request: WholeRequest, methods: Method[]): Verdict {
  // The seed is saved even where it was never set.
  const declared = methods.find(({ name }) => name === request.method)?.options;
  const { seed, ...others } = request.options ?? {};
  const options = seed === declared?.find(({ name }) => name === "seed")?.default ? others : request.options;
  const analysis = withSettings({ ...BLANK, files: request.files }, { ...request, options });
  if (before.files.length === 0) return { analysis };
  const text = `${added.find(isSaved)?.name} took the place of the analysis that was open.`;
  return { analysis, notice: { text, offers: [{ label: "Go back", analysis: before }] } };
}

/** What was open stays so. */
export function notOpened({ before }: Arrival, { message }: GrauntFailure): Verdict {
  return { analysis: before, notice: { text: message, warning: true } };
}
