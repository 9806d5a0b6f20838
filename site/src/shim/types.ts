// The shim's interface, and the engine's types as they arrive in JavaScript.

/** The engine, running in a web worker. Calls are served one at a time, in the order they were made. */
export interface Graunt {
  /** Runs one analysis. Rejects with a {@link GrauntFailure}, or with an `AbortError` once `signal` aborts. */
  run(request: Request, options?: CallOptions): Promise<Result>;
  /** Says what the files hold and what can be run on them. A file that cannot be read is reported, not refused. */
  inspect(request: Request, options?: CallOptions): Promise<Inspection>;
  /** Returns the request as one file, to be named `NAME.graunt`. Given as a request's file, it repeats the analysis. */
  save(request: Request, options?: CallOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Unpacks a saved analysis among the request's files. What the request itself says overrules what was saved. */
  open(request: Request, options?: CallOptions): Promise<WholeRequest>;
  /** Returns a script and its data that repeat the request in the software that its method's `export` names. */
  export(request: Request, options?: CallOptions): Promise<OutputFile[]>;
  /** Lists the methods with their options. */
  methods(): Promise<Method[]>;
  /** Returns a method's simulated example, whose request is ready to run. */
  example(method: string): Promise<Simulation>;
  /** The bytes of WebAssembly memory that the last call's workers held. It never shrinks, so this is their peak. */
  memory(): number;
  /** Aborts every call and frees the worker with the files that it kept. The next call starts a new one. */
  reset(): void;
}

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  /** For a method that finishes in parts, such as `compare`: takes the result so far, each time that it has grown. */
  onPartial?: (result: Result) => void;
  /** The most workers that a long run may use. By default it is one for each core, up to four. The result is the same. */
  workers?: number;
  /** Stops the call at once. */
  signal?: AbortSignal;
}

export interface Progress {
  stage: string;
  /** Runs from 0 to 1 while the files are read, and again while the method runs. */
  done: number;
}

// Requests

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
  weeks?: WeekSystem;
}

// Failures

/** Bad input. The message names the file or option, the place and the remedy. */
export interface Refusal {
  message: string;
  file?: string;
  /** Counts from 1. */
  line?: number;
  option?: string;
  /** A dimension that needs a choice, or whose choice is at fault. */
  dimension?: string;
  /** Nothing is wrong yet: a further file or a choice is needed. */
  incomplete?: boolean;
  /** Changes to the request that would each end the refusal. */
  fixes?: Fix[];
}

/** A change to a request. Its entries replace the request's entries of the same name. */
export interface Fix {
  label: string;
  method?: string;
  options?: Record<string, OptionValue | null>;
  select?: Record<string, string[]>;
  read?: Record<string, Corrections>;
}

/** `refused` is input that the user can mend. `crashed` is the engine stopping: a bug, or too little memory. */
export type FailureKind = "refused" | "crashed";

/** What a call rejects with: an instance of `GrauntError`. */
export interface GrauntFailure extends Error, Refusal {
  name: "GrauntError";
  kind: FailureKind;
  /** For a crash, what the engine last said, to go in a bug report. */
  detail?: string;
}

// Results

export interface Result {
  method: string;
  /** The release of Graunt that found it. */
  version: string;
  answer: Answer;
  notes: Note[];
  tables: Record<string, Table>;
  /** The tables' names in reading order. */
  table_order: string[];
  charts: Chart[];
  /** The value that each option had in this run, those that the data decided included. */
  options: Record<string, OptionValue>;
}

export interface Answer {
  /** Whose deaths these are, such as "Ontario, 85 and over". */
  subject?: string;
  sentence: string;
  /** The part of `sentence` to stress. */
  figure?: string;
  detail?: string;
}

export interface Note {
  /** A warning bears on whether to trust the answer. Info says what was done. */
  level: "warning" | "info";
  text: string;
  fix?: Fix;
}

/**
 * How to show a number; left out, it is about three significant digits. `count` is whole with commas, or has one
 * decimal where all values are small. `plain` is a year, week or age. `percent` is already in percent.
 */
export type Format = "count" | "plain" | "percent" | "decimal1" | "decimal3";

export interface Table {
  title: string;
  caption?: string;
  columns: Column[];
  /** A long or technical table, best kept closed until it is asked for. */
  folded?: boolean;
  /** The table has columns `from` and `to`, and each row can serve as a window. */
  rows_are_ranges?: boolean;
}

export type Column = NumberColumn | TextColumn;

export interface NumberColumn {
  name: string;
  label: string;
  type: "number";
  format?: Format;
  /** NaN is a missing value. All arrays of a result are views of one buffer and may overlap: copy before changing one. */
  values: Float64Array;
}

export interface TextColumn {
  name: string;
  label: string;
  type: "text";
  values: string[];
}

// Charts

/** A picture described as data. It has `layers` or `panels`. */
export interface Chart {
  /** Charts that share an id are views of one figure, each labelled by its `view`. */
  id: string;
  view?: string;
  /** The heading that the chart stands under. */
  section?: string;
  title: string;
  /** A line on how to read the chart. */
  caption: string;
  /** The chart needs only half the width of the page. */
  half?: boolean;
  x: Axis;
  y: Axis;
  /** Drawn in order, the first at the back. */
  layers?: Layer[];
  /** Small multiples, which share the axes' descriptions, the range of x and one legend. */
  panels?: Panel[];
  /** All panels have one range of y. */
  shared_y?: boolean;
}

export interface Panel {
  title: string;
  layers: Layer[];
}

/**
 * What the numbers along an axis mean; left out, they are linear. `date` is days since 1970-01-01, `week` a file's
 * own undated weeks, `category` an index into the axis's categories, and `day_of_year` runs from 1 to 366.
 */
export type Scale = "log" | "date" | "week" | "category" | "day_of_year";

export interface Axis {
  label: string;
  scale?: Scale;
  format?: Format;
  /** From left to right, or from top to bottom. */
  categories?: string[];
  /** Keep zero in view. */
  zero?: boolean;
}

/** How a layer is drawn, and from which fields. NaN leaves a gap. */
export type Mark =
  /** Joins `x` and `y`; `x` ascends. */
  | "line"
  /** Marks `x` and `y`. */
  | "points"
  /** Fills from `lower` to `upper` along `x`. */
  | "band"
  /** Rise from zero to `y` at each `x`. */
  | "bars"
  /** Bin edges in `x`, and one height fewer in `y`. */
  | "histogram"
  /** Many faint lines over one `x`: `y` holds them one after another. */
  | "bundle"
  /** Marks `x` with a whisker from `lower` to `upper`, on the category row `y`. */
  | "intervals"
  /** Colours the cell at `x[i]`, `y[j]` by `z[j * x.length + i]`, diverging from zero. `label` and `format` are z's. */
  | "heatmap"
  /** A vertical line at each `x`, or a horizontal one at each `y`. */
  | "rule"
  /** Shades the full height from each `lower` to its `upper`, which are positions on x. */
  | "spans";

/** What a layer means: data, a model, a difference, what stands out, context, or one of several like things. */
export type Tone = "observed" | "model" | "excess" | "alert" | "muted" | "group";

export interface Layer {
  mark: Mark;
  /** Layers with one label share an entry in the legend; with none, they have none. */
  label?: string;
  tone: Tone;
  /** Numbers a `group`; left out, it is 0. */
  hue?: number;
  dashed?: boolean;
  thin?: boolean;
  format?: Format;
  x?: Float64Array;
  y?: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  z?: Float64Array;
}

// Inspections

export type Frequency = "day" | "week" | "month" | "year";

export interface Inspection {
  /** One report for each file of the request, in its order. */
  files: FileReport[];
  /** What `select` can choose along. */
  dimensions: Dimension[];
  /** That of the selected deaths, once the files and the selection give a series. */
  timeline?: Timeline;
  /** Maps each method that the files cannot serve to what it still needs. */
  lacks: Record<string, string>;
  /** The method that suits the files best. */
  suggested: string;
  /** The roles that {@link Corrections.roles} can give a column. */
  roles?: Choice[];
}

export interface Timeline {
  frequency: Frequency;
  /** False for plain week numbers. */
  dated: boolean;
  /** The first and the last period, as options take them. */
  from: string;
  to: string;
}

export interface FileReport {
  name: string;
  /** Set where the file cannot be read. The other fields then say as much as was found. */
  error?: Refusal;
  /** Such as "zip, UTF-8, commas". */
  format?: string;
  /** Such as "weekly deaths by region, sex and age". */
  holds?: string;
  /** Such as "weeks 1 to 305". */
  span?: string;
  frequency?: Frequency;
  rows?: number;
  sheets?: string[];
  sheet?: string;
  header_line?: number;
  /** This and `weeks` are set only where they bear on the file. */
  date_order?: DateOrder;
  weeks?: WeekSystem;
  columns?: ColumnReport[];
  /** The first rows under the header, one cell for each of `columns`. */
  preview?: string[][];
  /** A phrase for each thing that was not used: titles, footnotes, totals, unknown weeks. */
  set_aside?: string[];
}

export interface ColumnReport {
  /** Names the column in {@link Corrections.roles}. */
  key: string;
  header: string;
  role: string;
}

export interface Dimension {
  /** Its key in `select`. */
  name: string;
  title: string;
  labels: Label[];
  /** There is no answer until a label is chosen. */
  required?: boolean;
  /** Labels cannot be summed, as with sheets. */
  single?: boolean;
}

export interface Label {
  /** Selects it. `title` is for people. */
  value: string;
  title: string;
  total?: boolean;
  /** The request's `select` names it. */
  chosen?: boolean;
}

// Methods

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
