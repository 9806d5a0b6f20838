// Decides whether files that are dropped on others add to them or take their place.

import type { FileReport, Inspection, Timeline } from "../../shim/types.ts";
import { type Analysis, BLANK, type Data, type DataFile, type Selection, withFiles, withoutFile } from "./analysis.ts";
import type { Notice } from "./store.ts";

export interface Arrival {
  before: Analysis;
  added: DataFile[];
  /** The user asked to add, so the new files are not taken for another data set. */
  adding: boolean;
}

export type Inspect = (data: Data) => Promise<Inspection>;

export interface Verdict {
  analysis: Analysis;
  /** Says what was done, and offers the other way. */
  notice?: Notice;
}

/** The method that any table of deaths can serve. */
const PLAINEST = "observed";

export async function sortOut({ before, added, adding }: Arrival, inspect: Inspect): Promise<Verdict> {
  const old = await inspect(before);
  const alone = { ...BLANK, files: added };
  const fresh = await inspect(alone);
  const joined = withFiles(before, added);
  const replace = (gone: FileReport[], next = withFiles(without(before, gone), added)) =>
    gone.length === 0 ? { analysis: joined } : { analysis: next, notice: replaced(before, added, gone) };

  // A file that only waits for an answer, such as its date order, is no lost cause.
  const broken = old.files.filter(({ error }) => error && (hasDeaths(fresh) || !error.fixes?.length));
  if (adding || broken.length === old.files.length) return replace(broken);

  if (hasDeaths(old) && hasDeaths(fresh)) {
    const sound = withFiles(without(before, broken), added);
    if (await belongTogether([before, old], [alone, fresh], sound, inspect)) {
      return broken.length > 0 ? replace(broken) : { analysis: joined, notice: combined(before, alone) };
    }
    if (isComplete(fresh)) {
      const method = before.method && !(before.method in fresh.lacks) ? before.method : undefined;
      return replace(old.files, { ...alone, method });
    }
  }
  return replace(old.files.filter((file) => broken.includes(file) || fresh.files.some((next) => isLike(file, next))));
}

const hasDeaths = ({ lacks }: Inspection) => !(PLAINEST in lacks);
const isComplete = ({ lacks, suggested }: Inspection) => !(suggested in lacks);

/** Two editions of one table, such as two life tables. */
function isLike(a: FileReport, b: FileReport): boolean {
  const print = ({ holds, columns }: FileReport) => JSON.stringify([holds, columns?.map((column) => column.header)]);
  return !a.error && !b.error && print(a) === print(b);
}

function without(analysis: Analysis, gone: FileReport[]): Analysis {
  return gone.reduce((left, { name }) => withoutFile(left, name), analysis);
}

type Inspected = [Analysis, Inspection];

/** Two sets of deaths go together where they serve a method that neither serves alone, or one continues the other. */
async function belongTogether(old: Inspected, fresh: Inspected, joined: Analysis, inspect: Inspect): Promise<boolean> {
  const both = await inspect(joined);
  const gained = Object.keys(old[1].lacks).filter((name) => name in fresh[1].lacks && !(name in both.lacks));
  if (gained.includes(both.suggested)) return true;
  if (dimensionNames(old[1]) !== dimensionNames(fresh[1])) return false;

  const select = withChoicesMade(old);
  const timelineOf = async ([{ files, read }, found]: Inspected) =>
    found.timeline ?? (await inspect({ files, read, select })).timeline;
  const whole = await timelineOf([joined, both]);
  if (!whole) return false;
  return isPartOf(await timelineOf(old), whole) && isPartOf(await timelineOf(fresh), whole);
}

function dimensionNames({ dimensions }: Inspection): string {
  return JSON.stringify(dimensions.map(({ name }) => name).sort());
}

/** There is a timeline only once every choice is made, and any label will do to find it. */
function withChoicesMade([{ select }, { dimensions }]: Inspected): Selection {
  const firsts = dimensions.flatMap(({ name, required, labels: [first] }) =>
    required && first ? [[name, [first.value]]] : [],
  );
  return { ...Object.fromEntries(firsts), ...select };
}

function isPartOf(part: Timeline | undefined, whole: Timeline): boolean {
  return part?.frequency === whole.frequency && (part.from === whole.from) !== (part.to === whole.to);
}

function names(files: { name: string }[]): string {
  return new Intl.ListFormat("en-GB").format(files.map(({ name }) => name));
}

function replaced(before: Analysis, added: DataFile[], gone: FileReport[]): Notice {
  return {
    text: `${names(added)} took the place of ${names(gone)}.`,
    offers: [
      { label: "Use them together", analysis: withFiles(before, added) },
      { label: "Go back", analysis: before },
    ],
  };
}

function combined(before: Analysis, alone: Analysis): Notice {
  return {
    text: `${names(alone.files)} joined ${names(before.files)}.`,
    offers: [{ label: "Use only what I just added", analysis: alone }],
  };
}
