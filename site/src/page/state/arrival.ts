// Decides whether files that are dropped on others add to them or take their place, and whether the settings stay.

import type { GrauntFailure, Inspection, Result } from "../../shim/types.ts";
import { type Analysis, type Data, type Selection, withCorrections, withFiles } from "./analysis.ts";
import { areEditions } from "./edition.ts";
import { type DataFile, includesAll, namesOf } from "./files.ts";
import { type Arrival, afresh, drawnBeside, joined, swapped, type Verdict } from "./verdicts.ts";

/** What the decision asks of the engine. */
export interface Probe {
  inspect(data: Data): Promise<Inspection>;
  /** Runs the method that any table of deaths can serve. */
  count(data: Data): Promise<{ result?: Result; failure?: GrauntFailure }>;
}

const REPORTED = "reported";

export async function sortOut(arrival: Arrival, probe: Probe): Promise<Verdict> {
  const { before, added } = arrival;
  if (includesAll(before.files, added) && !before.linked) {
    return {
      analysis: before,
      text: `Nothing has changed: ${namesOf(added)} ${added.length > 1 ? "were" : "was"} already in use.`,
    };
  }
  if (before.example) return before.linked ? swapped(arrival, before.files) : afresh(arrival);
  if (before.files.length === 0) return swapped(arrival, []);
  const namesakes = before.files.filter((file) => added.some(({ name }) => name === file.name));
  if (namesakes.length === 0) return byContent(arrival, probe);
  const analysis = withFiles(before, added);
  if (includesAll(added, namesakes)) return { analysis };
  return { analysis, text: `The new ${namesOf(namesakes)} took the place of the old. Your settings are kept.` };
}

async function byContent(arrival: Arrival, probe: Probe): Promise<Verdict> {
  const { before, added, adding } = arrival;
  // The engine remembers only the last files that it read, so the old ones come first.
  const all = await survey(before, probe);
  const { read } = withFiles({ ...before, files: [] }, added);
  const fresh = await survey({ files: added, read, select: {} }, probe, before.select);

  const broken = before.files.filter(({ name }) => isBroken(name, all, fresh.found.has_deaths));
  const sound = before.files.filter((file) => !broken.includes(file));
  if (adding || sound.length === 0) return swapped(arrival, broken);

  const old = broken.length > 0 ? await survey({ ...before, files: sound }, probe) : all;
  if (!old.found.has_deaths || !fresh.found.has_deaths) {
    const likes = sound.filter(({ name }) =>
      added.some((file) => isLike(shapeOf(name, old), shapeOf(file.name, fresh))),
    );
    return swapped(arrival, [...broken, ...likes]);
  }
  if (await areReported(old, fresh, probe)) return drawnBeside(arrival);
  if (await belongTogether(old, fresh, probe)) return broken.length > 0 ? swapped(arrival, broken) : joined(arrival);

  const companions = await withoutDeaths(old.data, probe);
  const isEdition = old.counts && fresh.counts && areEditions(old.counts, fresh.counts);
  const isCompleted = async () =>
    companions.length > 0 && isComplete(await probe.inspect({ ...fresh.data, files: [...companions, ...added] }));
  if (isEdition || (!isComplete(fresh.found) && (await isCompleted()))) {
    return swapped(
      arrival,
      before.files.filter((file) => !companions.includes(file)),
    );
  }
  if (before.linked) return swapped(arrival, before.files);
  const methodServes = before.method && isComplete(fresh.found) && !(before.method in fresh.found.lacks);
  const verdict = afresh(arrival, methodServes ? before.method : undefined);
  const asReported = { label: "Draw it as reported deaths", analysis: withReported(arrival, fresh.found) };
  return { ...verdict, alternatives: [...(verdict.alternatives ?? []), asReported] };
}

/** What the engine makes of some files, once every choice that they need is made. */
interface Survey {
  data: Data;
  found: Inspection;
  counts?: Result;
  failure?: GrauntFailure;
}

/** Any label will do for a choice that is still open, but those of `preferred` let two surveys be compared. */
async function survey({ files, read, select }: Data, probe: Probe, preferred = select): Promise<Survey> {
  const found = await probe.inspect({ files, read, select });
  const choices: Selection = {};
  for (const { name, required, labels } of found.dimensions) {
    const wanted = Object.hasOwn(preferred, name) ? preferred[name] : undefined;
    const chosen = wanted ?? (required ? labels.slice(0, 1).map(({ value }) => value) : []);
    if (chosen.length > 0) choices[name] = chosen;
  }
  const data = { files, read, select: choices };
  if (!found.has_deaths) return { data, found };
  const { result, failure } = await probe.count(data);
  return { data, found, counts: result, failure };
}

const isComplete = ({ lacks, suggested }: Inspection) => !(suggested in lacks);

/** A file that only waits for an answer, or whose fault is in one of its rows, gives way only to other deaths. */
function isBroken(name: string, { found, failure }: Survey, deathsArrive: boolean): boolean {
  const error = found.files.find((file) => file.name === name)?.error;
  if (error) return deathsArrive || !error.fixes?.length;
  return deathsArrive && failure?.file === name && !failure.dimension && !failure.incomplete;
}

function shapeOf(name: string, { found }: Survey): string | undefined {
  const report = found.files.find((file) => file.name === name);
  return report && !report.error
    ? JSON.stringify([report.holds, report.columns?.map(({ header }) => header)])
    : undefined;
}

/** Two editions of one table, such as two life tables. */
const isLike = (a: string | undefined, b: string | undefined) => a !== undefined && a === b;

/** The files that serve the deaths, such as a life table. */
async function withoutDeaths({ files, read }: Data, probe: Probe): Promise<DataFile[]> {
  const companions = [];
  for (const file of files.length > 1 ? files : []) {
    const alone = await probe.inspect({ files: [file], read, select: {} });
    if (!alone.has_deaths) companions.push(file);
  }
  return companions;
}

/** Two sets of deaths go together where they serve a method that neither serves alone, or one continues the other. */
async function belongTogether(old: Survey, fresh: Survey, probe: Probe): Promise<boolean> {
  const { select } = old.data;
  const files = [...old.data.files, ...fresh.data.files];
  const both = await probe.inspect({ files, select, read: { ...old.data.read, ...fresh.data.read } });
  const gained = Object.keys(old.found.lacks).filter((name) => name in fresh.found.lacks && !(name in both.lacks));
  if (gained.includes(both.suggested)) return true;
  const whole = both.timeline;
  if (!whole || dimensionNames(old.found) !== dimensionNames(fresh.found)) return false;
  for (const { data } of [fresh, old]) {
    const part = (await probe.inspect({ ...data, select })).timeline;
    const sharesOneEnd = (part?.from === whole.from) !== (part?.to === whole.to);
    if (part?.frequency !== whole.frequency || !sharesOneEnd) return false;
  }
  return true;
}

/** The engine takes some files for reported deaths unasked, such as those from COVID-19 beside a longer series. */
async function areReported(old: Survey, fresh: Survey, probe: Probe): Promise<boolean> {
  if (!/covid/i.test(JSON.stringify(fresh.found.files.map(({ name, columns }) => [name, columns])))) return false;
  const { files } = await probe.inspect({ ...old.data, files: [...old.data.files, ...fresh.data.files] });
  return files.slice(old.data.files.length).every(({ columns }) => columns?.some(({ role }) => role === REPORTED));
}

function withReported({ before, added }: Arrival, { files }: Inspection): Analysis {
  return files.reduce(
    (analysis, { name, columns = [] }) => {
      const roles = columns.filter(({ role }) => role === "deaths").map(({ key }) => [key, REPORTED]);
      return roles.length > 0 ? withCorrections(analysis, name, { roles: Object.fromEntries(roles) }) : analysis;
    },
    withFiles(before, added),
  );
}

function dimensionNames({ dimensions }: Inspection): string {
  return JSON.stringify(dimensions.map(({ name }) => name).sort());
}
