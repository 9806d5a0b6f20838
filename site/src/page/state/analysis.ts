// All that the user has decided, as one plain value, and the ways in which it changes. Nothing here mutates.

import type {
  Corrections,
  Dimension,
  Fix,
  Method,
  Moment,
  OptionValue,
  Range,
  Request,
  Simulation,
  WholeRequest,
} from "../../shim/types.ts";
import { EXCLUDE, openStart, withOpenStart } from "./exclusion.ts";
import { type DataFile, originalName } from "./files.ts";
import { ALL } from "./labels.ts";

export type Options = Record<string, OptionValue>;
export type Selection = Record<string, string[]>;

export interface Analysis {
  files: DataFile[];
  /** Left out until the user chooses one: the files then decide. */
  method?: string;
  select: Selection;
  /** Only what the user gave: `shared` goes with them from method to method, and `own` is kept by method. */
  options: { shared: Options; own: Record<string, Options> };
  read: Record<string, Corrections>;
  /** Set while the files are a simulated example's. */
  example?: Omit<Simulation, "request"> & { method: string };
  /** The settings came from a link and no file has arrived since, so they are meant for whatever data come next. */
  linked?: boolean;
  /** The open-ended range of `exclude` is the automatic one, and starts wherever the period does. */
  excludesPeriod?: boolean;
  /** The lesson's step whose trial is in the options, and the values that it replaced. */
  trial?: { step: number; replaced: Options };
}

export const BLANK: Analysis = { files: [], select: {}, options: { shared: {}, own: {} }, read: {} };

/** The option that sets groups side by side. */
export const BY = "by";

const SHARED = ["from", "to", "windows", EXCLUDE, "set_aside", "seed", BY];

/** Compares plain values. */
export function isEqual(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function hasSettings({ method, select, options, read }: Analysis): boolean {
  const records = [select, read, options.shared, ...Object.values(options.own)];
  return method !== undefined || records.some((record) => Object.keys(record).length > 0);
}

/** Looks up a key that comes from a file, and so may be "constructor". */
export function entry<T>(record: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Sets a key, or removes it where the value is null or undefined. */
export function withEntry<T>(record: Record<string, T>, key: string, value: T | null | undefined): Record<string, T> {
  if (value != null) return { ...record, [key]: value };
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}

/** The options that the user gave and that the method has. */
export function givenOptions({ options }: Pick<Analysis, "options">, method: Method): Options {
  const given = Object.entries({ ...options.shared, ...options.own[method.name] });
  return Object.fromEntries(given.filter(([name]) => method.options.some((option) => option.name === name)));
}

export type Data = Pick<Analysis, "files" | "select" | "read">;

/** A link may bring corrections for files that are not here, and those wait. */
export function dataOf({ files, select, read }: Data): Data {
  const present = Object.entries(read).filter(([name]) => files.some((file) => file.name === name));
  return { files, select, read: Object.fromEntries(present) };
}

export function requestFor(analysis: Analysis, method: Method): Request {
  return { ...dataOf(analysis), method: method.name, options: givenOptions(analysis, method) };
}

/** Keeps the files, and replaces all else. */
export function withSettings({ files, example }: Analysis, settings: Omit<WholeRequest, "files">): Analysis {
  const { method, select, options, read } = settings;
  const next = { ...BLANK, files, example, method: method || undefined, select: select ?? {}, read: read ?? {} };
  return withCorrectionsAdopted(withOptions(next, method, options ?? {}));
}

/** Files add up, and one of the same name is replaced. */
export function withFiles(analysis: Analysis, added: DataFile[]): Analysis {
  const byName = new Map([...analysis.files, ...added].map((file) => [file.name, file]));
  return withCorrectionsAdopted({ ...analysis, linked: undefined, files: [...byName.values()] });
}

/** The settings wait for the file's successor, unless they were an example's. */
export function withoutFile(analysis: Analysis, name: string): Analysis {
  const files = analysis.files.filter((file) => file.name !== name);
  return files.length === 0 && analysis.example ? BLANK : { ...analysis, files };
}

/** The names of the files that have corrections and are not here. */
export function unusedCorrections({ files, read }: Analysis): string[] {
  return Object.keys(read).filter((name) => !files.some((file) => file.name === name));
}

export function withCorrectionsMoved(analysis: Analysis, from: string, to: string): Analysis {
  const moved = entry(analysis.read, from);
  return moved ? { ...analysis, read: withEntry(withEntry(analysis.read, from, null), to, moved) } : analysis;
}

/** Gives the corrections of an absent file to a copy of it, such as "deaths (1).csv". */
export function withCorrectionsAdopted(analysis: Analysis): Analysis {
  return unusedCorrections(analysis).reduce((next, absent) => {
    const copy = next.files.find(({ name }) => originalName(name) === originalName(absent) && !entry(next.read, name));
    return copy ? withCorrectionsMoved(next, absent, copy.name) : next;
  }, analysis);
}

/** A null puts an option back to its default. */
export function withOptions(analysis: Analysis, method: string, changes: Record<string, OptionValue | null>): Analysis {
  let { shared } = analysis.options;
  let own = entry(analysis.options.own, method) ?? {};
  for (const [name, value] of Object.entries(changes)) {
    if (SHARED.includes(name)) shared = withEntry(shared, name, value);
    else own = withEntry(own, name, value);
  }
  const keepsOpenRange =
    EXCLUDE in shared && openStart(shared[EXCLUDE]) === openStart(analysis.options.shared[EXCLUDE]);
  const options = { shared, own: { ...analysis.options.own, [method]: own } };
  const next = { ...analysis, options, excludesPeriod: keepsOpenRange ? analysis.excludesPeriod : undefined };
  return withPeriodExcluded(next, (changes.from ?? undefined) as Moment | undefined);
}

/** Keeps the automatic exclusion at the start of the period. Returns the same analysis where it is there already. */
export function withPeriodExcluded(analysis: Analysis, from: Moment | undefined): Analysis {
  const { shared, own } = analysis.options;
  const exclude = shared[EXCLUDE];
  if (!analysis.excludesPeriod || from === undefined || openStart(exclude) === String(from)) return analysis;
  return { ...analysis, options: { own, shared: { ...shared, [EXCLUDE]: withOpenStart(exclude as Range[], from) } } };
}

export function withSelection(analysis: Analysis, dimension: string, labels: string[]): Analysis {
  return { ...analysis, select: withEntry(analysis.select, dimension, labels.length > 0 ? labels : null) };
}

/** Adds to a file's corrections. A null drops them all. */
export function withCorrections(analysis: Analysis, file: string, changes: Corrections | null): Analysis {
  const before = entry(analysis.read, file);
  const roles = changes?.roles && { roles: { ...before?.roles, ...changes.roles } };
  return { ...analysis, read: withEntry(analysis.read, file, changes && { ...before, ...changes, ...roles }) };
}

/** `method` is the one in use, which the fix's options belong to unless it names another. */
export function withFix(analysis: Analysis, method: string, fix: Fix): Analysis {
  let next = withOptions(
    { ...analysis, method: fix.method ?? analysis.method },
    fix.method ?? method,
    fix.options ?? {},
  );
  for (const [name, labels] of Object.entries(fix.select ?? {})) next = withSelection(next, name, labels ?? []);
  for (const [name, changes] of Object.entries(fix.read ?? {})) next = withCorrections(next, name, changes);
  return next;
}

/** The dimensions whose choice was made before and names nothing in the files as they are now. */
export function lapsedChoices(select: Selection, before: Selection, dimensions: Dimension[]): string[] {
  const applies = (name: string) =>
    dimensions.some(
      (each) => each.name === name && (select[name]?.includes(ALL) || each.labels.some((label) => label.chosen)),
    );
  return Object.keys(select).filter((name) => select[name] === entry(before, name) && !applies(name));
}
