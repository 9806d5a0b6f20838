// All that the user has decided, as one plain value, and the ways in which it changes. Nothing here mutates.

import type {
  Corrections,
  Dimension,
  Fix,
  Method,
  OptionValue,
  Request,
  Simulation,
  WholeRequest,
} from "../../shim/types.ts";

export type Options = Record<string, OptionValue>;
export type Selection = Record<string, string[]>;

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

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
}

export const BLANK: Analysis = { files: [], select: {}, options: { shared: {}, own: {} }, read: {} };

/** The option that sets groups side by side. */
export const BY = "by";

const SHARED = ["from", "to", "windows", "exclude", "seed", BY];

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
export function givenOptions({ options }: Analysis, method: Method): Options {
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
  return withOptions(next, method, options ?? {});
}

export function fromExample({ request, ...example }: Simulation): Analysis {
  return withSettings({ ...BLANK, files: request.files, example: { ...example, method: request.method } }, request);
}

/** Files add up, and one of the same name is replaced. An example gives way whole. */
export function withFiles(analysis: Analysis, added: DataFile[]): Analysis {
  const base = analysis.example ? BLANK : analysis;
  const byName = new Map([...base.files, ...added].map((file) => [file.name, file]));
  return { ...base, files: [...byName.values()] };
}

export function withoutFile(analysis: Analysis, name: string): Analysis {
  const files = analysis.files.filter((file) => file.name !== name);
  return files.length === 0 ? BLANK : { ...analysis, files, read: withEntry(analysis.read, name, null) };
}

/** A null puts an option back to its default. */
export function withOptions(analysis: Analysis, method: string, changes: Record<string, OptionValue | null>): Analysis {
  let { shared } = analysis.options;
  let own = entry(analysis.options.own, method) ?? {};
  for (const [name, value] of Object.entries(changes)) {
    if (SHARED.includes(name)) shared = withEntry(shared, name, value);
    else own = withEntry(own, name, value);
  }
  return { ...analysis, options: { shared, own: { ...analysis.options.own, [method]: own } } };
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
    dimensions.some((dimension) => dimension.name === name && dimension.labels.some((label) => label.chosen));
  return Object.keys(select).filter((name) => select[name] === entry(before, name) && !applies(name));
}
