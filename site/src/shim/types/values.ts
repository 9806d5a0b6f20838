// Values that have a shape of their own in JavaScript.

export interface InputFile {
  name: string;
  /** Copied when the call reaches the worker; never detached or altered. */
  bytes: Uint8Array | ArrayBuffer;
}

export interface OutputFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A date such as `"2020-03-01"`, a year or a week number. */
export type Moment = string | number;

/** Both ends are included. */
export interface Range {
  from: Moment;
  to: Moment;
}

/** A named range, perhaps with the true-or-false field that its option's `flag` names. */
export interface NamedRange extends Range {
  name: string;
  [flag: string]: Moment | boolean;
}

/** A name for several labels of a dimension. */
export interface LabelGroup {
  name: string;
  labels: string[];
}

export type OptionValue = number | string | boolean | Moment[] | Range | Range[] | NamedRange[] | LabelGroup[];

export type DateOrder = "day-first" | "month-first";
