// Work that is not on the page, in words.

import { listOf } from "../../format.ts";
import { givenOptions } from "../state/analysis.ts";
import { methodNamed, methods } from "../state/store.ts";
import type { StoredAnalysis } from "../storage/records.ts";

export function timeInWords(time: number): string {
  return new Date(time).toLocaleString("en-GB", { day: "numeric", month: "long", hour: "2-digit", minute: "2-digit" });
}

/** Such as "Harmonic regression · Sweden · “From” and “To” set". */
export function settingsInWords(analysis: StoredAnalysis): string {
  const chosen = methodNamed(analysis.method);
  const labels = (chosen ? [chosen] : methods).flatMap((method) => {
    const given = givenOptions(analysis, method);
    return method.options.filter(({ name }) => name in given).map(({ label }) => `“${label}”`);
  });
  const corrected = Object.keys(analysis.read);
  const parts = [
    chosen?.title,
    Object.values(analysis.select).flat().join(", "),
    labels.length > 0 && `${listOf([...new Set(labels)])} set`,
    corrected.length > 0 && `corrections to ${listOf(corrected)}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
