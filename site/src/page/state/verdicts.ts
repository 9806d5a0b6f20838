// What a drop of files can come to, with the words that say so and what the user may have meant instead.

import type { Presentation } from "../../shim/types.ts";
import { type Analysis, BLANK, hasSettings, withCorrectionsMoved, withFiles } from "./analysis.ts";
import { type DataFile, namesOf } from "./files.ts";

export interface Arrival {
  before: Analysis;
  added: DataFile[];
  /** The user asked to add, so the new files are not taken for another data set. */
  adding: boolean;
}

export interface Verdict {
  analysis: Analysis;
  /** That of a saved analysis. */
  presentation?: Presentation;
  /** Says what was done, where that is not plain to see. */
  text?: string;
  /** What the user may have meant instead. */
  alternatives?: { label: string; analysis: Analysis }[];
}

export function drawnBeside({ before, added }: Arrival): Verdict {
  return {
    analysis: withFiles(before, added),
    text: `${namesOf(added)} is drawn beside the excess, as reported deaths. The method is as it was.`,
    alternatives: [alone(added)],
  };
}

/** The new files take the place of `gone`, which may be none, and the settings stay. */
export function swapped({ before, added }: Arrival, gone: DataFile[]): Verdict {
  const left = { ...before, example: undefined, files: before.files.filter((file) => !gone.includes(file)) };
  const [old, next] = gone.length === 1 && added.length === 1 && !before.linked ? [gone[0], added[0]] : [];
  const analysis = withFiles(old && next ? withCorrectionsMoved(left, old.name, next.name) : left, added);
  const carriesSettings = hasSettings(before) && (gone.length > 0 || left.files.length === 0);
  const sentences = [
    gone.length > 0 && `${namesOf(added)} took the place of ${before.example ? "the example" : namesOf(gone)}.`,
    carriesSettings && (before.linked ? "The link’s settings are in use." : "Your settings are kept."),
  ];
  const alternatives = [
    ...(gone.length > 0 ? together(before, added) : []),
    ...(carriesSettings ? [{ label: "Drop the settings", analysis: { ...BLANK, files: analysis.files } }] : []),
  ];
  return { analysis, text: sentences.filter(Boolean).join(" "), alternatives };
}

export function afresh({ before, added }: Arrival, method?: string): Verdict {
  const gone = before.example ? "the example" : `${namesOf(before.files)}, which stays in Recent work`;
  const withSettingsKept = { label: "Keep my settings", analysis: withFiles({ ...before, files: [] }, added) };
  const losesSettings = !before.example && hasSettings({ ...before, method: method ? undefined : before.method });
  return {
    analysis: { ...BLANK, files: added, method },
    text: `${namesOf(added)} took the place of ${gone}.${losesSettings ? " The settings start afresh." : ""}`,
    alternatives: [...together(before, added), ...(losesSettings ? [withSettingsKept] : [])],
  };
}

export function joined({ before, added }: Arrival): Verdict {
  return {
    analysis: withFiles(before, added),
    text: `${namesOf(added)} joined ${namesOf(before.files)}.`,
    alternatives: [alone(added)],
  };
}

/** Simulated deaths never join real ones. */
function together(before: Analysis, added: DataFile[]) {
  return before.example ? [] : [{ label: "Use them together", analysis: withFiles(before, added) }];
}

function alone(added: DataFile[]) {
  return { label: "Use only what I just added", analysis: { ...BLANK, files: added } };
}
