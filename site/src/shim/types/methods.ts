import type { OptionValue, WholeRequest } from "./requests";

export interface Method {
  name: string;
  title: string;
  summary: string;
  /** The method in words, a paragraph to an element. */
  description: string[];
  /** Whom the method comes from. */
  source: string;
  options: Option[];
  has_example: boolean;
  /** The software that `export` writes for, such as "R and JAGS", where the method has any. */
  export?: string;
}

/** The shape of an option's value. `windows` is a list of {@link NamedRange}, and `groups` of {@link LabelGroup}. */
export type OptionKind =
  | "integer"
  | "number"
  | "switch"
  | "choice"
  | "moment"
  | "moments"
  | "range"
  | "ranges"
  | "windows"
  | "dimension"
  | "labels"
  | "groups";

export interface Choice {
  value: string;
  label: string;
}

export interface Option {
  name: string;
  label: string;
  help: string;
  /** The heading of a group of rarely used options. */
  section?: string;
  kind: OptionKind;
  /** Absent where the data decide; `otherwise` then says how. An empty list may be `null`. */
  default?: OptionValue | null;
  otherwise?: string;
  /** Both bounds are allowed values, unless `above_min` is set. */
  min?: number;
  max?: number;
  above_min?: boolean;
  /** A word that may stand for a number, such as "auto". */
  keyword?: string;
  choices?: Choice[];
  /** Set on a range that is not on the series' own timeline. For labels and groups, it names their dimension. */
  unit?: "year" | "age" | "cause";
  /** A true-or-false field that each window may have beside its name and range. */
  flag?: Choice;
}

export interface Simulation {
  title: string;
  /** Says that the data are simulated, and states the excess that was put in. */
  truth: string;
  request: WholeRequest;
}
