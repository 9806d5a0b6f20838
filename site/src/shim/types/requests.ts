export interface Request {
  /** A name from `methods()`. Where it is left out, the method that suits the files is taken. */
  method?: string;
  /** In any order: files are known by their content. */
  files: readonly InputFile[];
  /** Maps a dimension, such as `region`, `sex` or `age`, to the labels that are summed. */
  select?: Record<string, string | number | readonly (string | number)[]>;
  /** Values by option name. `null` and `undefined` leave an option at its default. */
  options?: Record<string, OptionValue | null | undefined>;
  /** Corrects how a file is read, by its name. */
  read?: Record<string, Corrections>;
}

export interface InputFile {
  name: string;
  /** Copied when the call reaches the worker; never detached or altered. */
  bytes: Uint8Array | ArrayBuffer;
}

export interface OutputFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A request as the engine gives one back. `method` is empty where it was left to the files. */
export interface WholeRequest {
  method: string;
  files: OutputFile[];
  select?: Record<string, string[]>;
  options?: Record<string, OptionValue>;
  read?: Record<string, Corrections>;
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

export type WeekSystem = "iso" | "us";
export type DateOrder = "day-first" | "month-first";

/** Overrules what the reader would decide for one file. */
export interface Corrections {
  sheet?: string;
  /** The line of the file, or the row of the sheet, that holds the header. */
  header_line?: number;
  /** Maps a column's `key` to the role that it is to have. */
  roles?: Record<string, string>;
  date_order?: DateOrder;
  /** The decimal mark, for numbers such as 1.204 that allow either. */
  decimal?: "point" | "comma";
  weeks?: WeekSystem;
}
