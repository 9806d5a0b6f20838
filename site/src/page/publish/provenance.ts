// Whatever leaves the page says what it is: subject, period, method and source.

import { createContext } from "preact";
import { viewName } from "../../charts/words.ts";
import type { Chart, Result } from "../../shim/types.ts";
import { present, presentation } from "../state/presentation.ts";

export interface Provenance {
  subject: string;
  period: string;
  method: string;
  /** The files' names, or a word that they are simulated. */
  source: string;
  version: string;
}

export const ProvenanceContext = createContext<Provenance>({
  subject: "",
  period: "",
  method: "",
  source: "",
  version: "",
});

export function provenanceOf(result: Result, method: string, files: { name: string }[], simulated = false): Provenance {
  const names = files.map(({ name }) => name).join(", ");
  return {
    subject: result.answer.subject ?? "",
    period: result.windows?.[0]?.dates ?? "",
    method,
    source: simulated ? `simulated data (${names})` : names,
    version: result.version,
  };
}

/** A title may state a finding, so it holds only for the deaths, the period and the method that it was written for. */
export function titleKey({ id, view }: Chart, { subject, period, method }: Provenance): string {
  return JSON.stringify(["title", id, view ?? "", subject, period, method]);
}

export function sourceKey({ source }: Provenance): string {
  return JSON.stringify(["source", source]);
}

export function reworded(key: string): string | undefined {
  return presentation.value.wording?.[key];
}

/** Empty text gives the usual words back. */
export function reword(key: string, text: string): void {
  const { [key]: _, ...others } = presentation.value.wording ?? {};
  present({ wording: text.trim() ? { ...others, [key]: text } : others });
}

export function titleOf(chart: Chart, provenance: Provenance): string {
  return reworded(titleKey(chart, provenance)) ?? chart.title;
}

export function sourceOf(provenance: Provenance): string {
  return reworded(sourceKey(provenance)) ?? provenance.source;
}

/** The words that a picture carries beside its chart's own. */
export function pictureWords(chart: Chart, provenance: Provenance): { title: string; subject: string; source: string } {
  const { subject, period, method, version } = provenance;
  const source = sourceOf(provenance).replace(/\.\s*$/, "");
  return {
    title: titleOf(chart, provenance),
    subject: [subject, period].filter(Boolean).join(" · "),
    source: source && `Source: ${source}. Method: ${method}, in Graunt ${version}.`,
  };
}

/** The same as labelled lines, for the foot of a table. */
export function facts(title: string, provenance: Provenance): [label: string, text: string][] {
  const { subject, period, method, version } = provenance;
  const lines: [string, string][] = [
    ["Title", title],
    ["Subject", subject],
    ["Period", period],
    ["Method", method && `${method}, in Graunt ${version}`],
    ["Source", sourceOf(provenance)],
  ];
  return lines.filter(([, text]) => text);
}

function slug(text: string, maxLength: number): string {
  const words = text
    .toLowerCase()
    .replace(/(\d),(?=\d)/g, "$1")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return [...(words?.join("-") ?? "")].slice(0, maxLength).join("").replace(/-$/, "");
}

/** A name to save under, without an extension: "sweden-females-totals-2020-2024-ensemble". */
export function fileStem(what: string, { subject, period, method }: Provenance): string {
  const years = [...new Set(period.match(/\b\d{4}\b/g))].join("-");
  const when = /\b(19|20)\d\d\b/.test(what) ? "" : years || slug(period, 30);
  return [slug(subject, 50), slug(what, 60) || "chart", when, slug(method, 30)].filter(Boolean).join("-");
}

export function chartStem(chart: Chart, provenance: Provenance): string {
  return fileStem(`${chart.title} ${viewName(chart)}`, provenance);
}
