// What a reader needs in order to repeat an analysis: its settings in words, its request and its files' checksums.

import type {
  Corrections,
  Inspection,
  LabelGroup,
  Method,
  NamedRange,
  Option,
  OptionValue,
  Request,
  Result,
} from "../../shim/types.ts";
import { toText } from "../state/notation.ts";

/** A setting's name, its value, and who decided it. */
export type Setting = [name: string, value: string, origin: string];

/** The request as `graunt run --request` reads it. The seed is there even where the user left it alone. */
export function requestText({ files, select, options, read }: Request, result: Result): string {
  const filled = (record: object | undefined) => (Object.keys(record ?? {}).length > 0 ? record : undefined);
  const request = {
    method: result.method,
    files: files.map(({ name }) => name),
    select: filled(select),
    options: filled({ ...options, ...("seed" in result.options && { seed: result.options.seed }) }),
    read: filled(read),
  };
  const lines = Object.entries(request).flatMap(([key, value]) =>
    value ? `  "${key}": ${JSON.stringify(value)}` : [],
  );
  return `{\n${lines.join(",\n")}\n}\n`;
}

export function choices({ select = {} }: Request, inspection: Inspection | undefined): Setting[] {
  return Object.entries(select).map(([name, values]) => {
    const dimension = inspection?.dimensions.find((each) => each.name === name);
    const title = (value: unknown) => dimension?.labels.find((label) => label.value === value)?.title ?? value;
    return [dimension?.title ?? name, [values].flat().map(title).join("; "), "chosen"];
  });
}

export function settings({ options = {} }: Request, result: Result, method: Method): Setting[] {
  return method.options.map((option) => {
    const given = options[option.name];
    const value = given ?? result.options[option.name] ?? option.default;
    if (value == null) return [option.label, option.otherwise ?? "none", "default"];
    const usual = option.default !== undefined || !option.otherwise;
    return [option.label, inWords(option, value), given != null ? "chosen" : usual ? "default" : "automatic"];
  });
}

function inWords(option: Option, value: OptionValue): string {
  if (value === "" || (Array.isArray(value) && value.length === 0)) return "none";
  switch (option.kind) {
    case "switch":
      return value ? "yes" : "no";
    case "choice":
      return option.choices?.find((choice) => choice.value === value)?.label ?? toText(value);
    case "range":
    case "ranges":
    case "windows":
      return ([value].flat() as Partial<NamedRange>[]).map((range) => rangeInWords(option, range)).join("; ");
    case "groups":
      return (value as LabelGroup[]).map(({ name, labels }) => `${name}: ${labels.join(", ")}`).join("; ");
    default:
      return toText(value);
  }
}

function rangeInWords({ flag }: Option, range: Partial<NamedRange>): string {
  const { name, from = "the start", to = "the end" } = range;
  return `${name ? `${name}: ` : ""}${from} to ${to}${flag && range[flag.value] ? ` (${flag.label})` : ""}`;
}

/** How the user overruled the reader for one file, or nothing. */
export function correctionsInWords({ roles = {}, ...others }: Corrections): string {
  return [
    ...Object.entries(others).flatMap(([name, value]) => (value ? `${name.replace("_", " ")} ${value}` : [])),
    ...Object.entries(roles).map(([column, role]) => `${column} as ${role}`),
  ].join("; ");
}
