// Code generated from the engine's Go types by "go generate ./wasm". DO NOT EDIT.
import type { DateOrder, OptionValue, OutputFile } from "./values";

/** Account says what became of each number in the sheets that are read. */
export interface Account {
  /** `numbers` is how many there are. `used` is how many of them are values that a selection can draw on. */
  numbers: number;
  used: number;
  /** `estimated` says that the table is so large that the counts come from a sample of its rows. */
  estimated?: boolean;
  /** `unused` has the rest, by reason, the most first. */
  unused?: Unused[];
  checks?: Check[];
}

/** Answer is the finding in words. */
export interface Answer {
  /** `subject` says whose deaths these are, such as "Ontario, 85 and over". It may be empty. */
  subject?: string;
  sentence: string;
  /** `figure` is the part of `sentence` to stress. */
  figure?: string;
  /** `detail` is a further sentence or two. */
  detail?: string;
}

/** Axis is one axis of a chart. */
export interface Axis {
  label: string;
  scale?: Scale;
  format?: Format;
  categories?: string[];
  /** `zero` keeps zero in view. */
  zero?: boolean;
  /** `mirrored` counts outwards from zero both ways, so that a negative value is shown by its size. */
  mirrored?: boolean;
}

/** Chart describes a picture as data, so that one renderer serves every method. */
export interface Chart {
  /**
   * `id` names the chart. Charts that share an `id` are views of one figure:
   * the page shows one at a time, with a switch labelled by each `view`.
   */
  id: string;
  view?: string;
  /** `in` is the view of the result that the chart stands in. */
  in?: ViewName;
  /** `section` is the heading that the chart stands under. */
  section?: string;
  title: string;
  /** `caption` is a line on how to read the chart. */
  caption: string;
  /** `half` marks a chart that needs only half the width of the page. */
  half?: boolean;
  x: Axis;
  y: Axis;
  /** `layers` are drawn in order, the first at the back. A chart has `layers` or `panels`. */
  layers?: Layer[];
  /** `panels` are small multiples, which share the axes' descriptions, the range of `x` and one legend. */
  panels?: Panel[];
  /** `shared_y` gives all panels one range of `y`. */
  shared_y?: boolean;
  /** `frames` names each moment of a chart that can be played. See Layer.`frames`. */
  frames?: string[];
  controls?: Controls;
}

/** Check is a comparison of the file's parts with its own total. */
export interface Check {
  text: string;
  agrees: boolean;
}

/** Choice is one value of a choice, with its label on the page. */
export interface Choice {
  value: string;
  label: string;
}

/** Column holds text where Texts is not nil, and numbers otherwise. In JSON both are "values". */
export type Column = NumberColumn | TextColumn;

/** ColumnReport is one column and the role that it was given. */
export interface ColumnReport {
  /** `key` names the column in Corrections.Roles: its header, where that is unique. */
  key: string;
  header: string;
  role: string;
  /** `reason` is the evidence for the role, as a clause: "its cells are dates or periods". */
  reason?: string;
  /** `labels` are the texts that Corrections.`labels` can rename, where they are few enough to list. */
  labels?: string[];
}

/** Controls are options whose effect a chart shows. The page offers them beside it. */
export interface Controls {
  options: string[];
  /** `note` says what they have done, or cannot do. */
  note?: string;
}

/** Corrections overrule what the reader would decide for one file. Each field may be left out. */
export interface Corrections {
  sheet?: string;
  /** `header_line` is the line of the file, or the row of the sheet, that holds the header. */
  header_line?: number;
  /** `roles` maps a column's Key to the role that it is to have. */
  roles?: Record<string, string>;
  /** `date_order` is "day-first" or "month-first". */
  date_order?: DateOrder;
  /** `decimal` is "point" or "comma". */
  decimal?: "point" | "comma";
  /** `weeks` is "iso" or "us". */
  weeks?: WeekSystem;
  /** `labels` maps a column's Key to texts of its cells or header, each with the text to read in its place. */
  labels?: Record<string, Record<string, string>>;
  /** `counts` is "per-period", "running-total" or "one-per-row". */
  counts?: 'per-period' | 'running-total' | 'one-per-row';
  /** `absent_rows` is "zero" or "missing". */
  absent_rows?: 'zero' | 'missing';
  /** `epoch` is "excel" or "1970", for dates that are numbers of days. */
  epoch?: 'excel' | '1970';
  /** `year` is that of periods which have none. */
  year?: number;
  /** `season_start` is the week or month that opens a season such as 2019/20. */
  season_start?: number;
  /** `as_of` is the day on which the file was downloaded or published, such as "2020-06-05". */
  as_of?: string;
}

/** Dimension is something that a selection can choose along. */
export interface Dimension {
  /** `name` is its key in a Selection: its role where it has one, else its header. */
  name: string;
  title: string;
  labels: Label[];
  /** `required` says that there is no answer until a label is chosen. */
  required?: boolean;
  /** `single` says that labels cannot be summed, as with sheets. */
  single?: boolean;
}

/** Entrant is one group of a league. */
export interface Entrant {
  title: string;
  /** `select` replaces those entries of the request's selection, to give this group alone. */
  select: Record<string, string[]>;
  /** `first_row` and `rows` are the group's rows of the table, one a window. A group with no result has none. */
  first_row: number;
  rows: number;
  /** `caution` says why the group stands apart from every ranking, if it does. The column "caution" says so for one window. */
  caution?: string;
}

/** FileReport says what was understood of one file. */
export interface FileReport {
  name: string;
  /** `error` is set where the file cannot be read. The other fields then say as much as was found. */
  error?: Refusal;
  /** `format` is such as "zip, UTF-8, commas". */
  format?: string;
  /** `holds` is a phrase such as "weekly deaths by region, sex and age". */
  holds?: string;
  /** `span` is such as "weeks 1 to 305". */
  span?: string;
  frequency?: Frequency;
  rows?: number;
  sheets?: string[];
  sheet?: string;
  header_line?: number;
  /** `date_order` and `weeks` are set only where they bear on the file. */
  date_order?: DateOrder;
  weeks?: WeekSystem;
  /** `as_of` is the day of the latest edition, where that is known. */
  as_of?: string;
  columns?: ColumnReport[];
  /** `headings` are the sub-headings, which Corrections.Labels renames under the key "heading". */
  headings?: string[];
  /** `preview` is the first rows under the header, one cell for each of `columns`. */
  preview?: string[][];
  /** `set_aside` has a phrase for each thing that was not used: titles, footnotes, totals, unknown weeks. */
  set_aside?: string[];
  account?: Account;
}

/**
 * Fix is a change to a request that the page offers as one button.
 * Its entries replace the request's entries of the same name.
 */
export interface Fix {
  label: string;
  method?: string;
  options?: Record<string, OptionValue | null>;
  select?: Record<string, string[]>;
  /** `read` holds corrections to how a file is read, by file name and then by correction. */
  read?: Record<string, Corrections>;
}

/** Format says how to show a number. The values keep every digit. */
export type Format =
  /** Count is a number of deaths or people, with commas: whole, or with one decimal where a column's values are all small. */
  | "count"
  /** Plain is a year, a week number or an age: whole, with no commas. */
  | "plain"
  /** Percent is a value that is already in percent, with one decimal. */
  | "percent"
  /** OneDecimal, TwoDecimals and ThreeDecimals are fixed. */
  | "decimal1"
  | "decimal2"
  | "decimal3";

/** Frequency is the length of a period. Its value is the noun for one period. */
export type Frequency =
  | "day"
  | "week"
  | "month"
  | "year";

/** Inspection says what a set of files holds and what can be run on it. */
export interface Inspection {
  /** `files` has one report for each file of the request, in its order. A file that cannot be read has an Error. */
  files: FileReport[];
  /** `dimensions` are what the request's Select can choose along. */
  dimensions: Dimension[];
  /** `roles` are those that a correction can give to a column. */
  roles: Role[];
  /** `has_deaths` says that some file that can be read holds deaths. */
  has_deaths: boolean;
  /** `timeline` is that of the selected deaths. It is absent until the files and the selection give a series. */
  timeline?: Timeline;
  /** `lacks` maps the name of each method that the files cannot serve to what it still needs. */
  lacks: Record<string, string>;
  /** `suggested` is the method that suits the files best. */
  suggested: string;
  /** `formerly_suggested` is the one that release 1.0 would have run, where that is another. */
  formerly_suggested?: string;
}

/** Label is one value of a dimension. */
export interface Label {
  /** `value` selects it. `title` is for people, and may be the same. */
  value: string;
  title: string;
  total?: boolean;
  /** `chosen` says that the selection at hand names it. */
  chosen?: boolean;
}

/** Layer is one set of marks. */
export interface Layer {
  mark: Mark;
  /** `label` names the layer in the legend and the readout. Layers with one label share an entry; with none, they have none. */
  label?: string;
  tone: Tone;
  /** `hue` numbers a Group from 0. */
  hue?: number;
  dashed?: boolean;
  thin?: boolean;
  format?: Format;
  x?: Float64Array;
  y?: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  z?: Float64Array;
  /** `frames` holds `x` for each of the chart's frames, one after another. `x` itself is the last. */
  frames?: Float64Array;
  /** `texts` are written on the chart: one over each of Spans, or one to the right of each of Intervals. */
  texts?: string[];
}

/** League says how the table "groups" can be ranked. The page sorts it, and works out nothing. */
export interface League {
  /** `label` names what the groups are, such as "Region" or "Age and sex". */
  label: string;
  /** `rankings` are what the groups can be ranked by, the best first. */
  rankings: Ranking[];
  groups: Entrant[];
  /** `heat_map` is the ID of the chart that has a row for each of `groups`, in their order, if there is one. */
  heat_map?: string;
}

/** LessonStep is one step of a guided lesson on a method's example. */
export interface LessonStep {
  title: string;
  /** `chart` or `table` names what the step is about. With neither, that is the answer. */
  chart?: string;
  table?: string;
  text: string;
  /** `trial` is absent where there is nothing to try. */
  trial?: LessonTrial;
}

/** LessonTrial is a change of options for the student to try. */
export interface LessonTrial {
  label: string;
  options: Record<string, OptionValue>;
  /**
   * `notice` says what to look for once it has run. It quotes that result where it has {answer}, {note} for the note
   * under the step's chart, or {ROW|COLUMN} for a cell of the step's table.
   */
  notice: string;
}

/** Level says how much a note matters. */
export type Level =
  | "warning"
  | "info";

/** Mark is the way in which a layer is drawn. Each constant names the fields that it uses. */
export type Mark =
  /** Line joins X and Y. X ascends. */
  | "line"
  /** Points marks X and Y. */
  | "points"
  /** Band fills from Lower to Upper along X. */
  | "band"
  /** Bars rise from zero to Y at each X. */
  | "bars"
  /** Rows are level bars on each row Y, to X from Lower, or from zero where there is no Lower. Thin draws only their outline. */
  | "rows"
  /** Histogram has bin edges in X and one height fewer in Y. */
  | "histogram"
  /** Bundle is many faint lines over one X: Y holds them one after another. */
  | "bundle"
  /** Intervals marks X with a whisker from Lower to Upper, on the category row Y. */
  | "intervals"
  /**
   * Heatmap colours the cell at column X[i] and row Y[j] by Z[j*len(X)+i], on a scale that diverges from zero.
   * Label names Z, and Format says how to show it.
   */
  | "heatmap"
  /** Rule is a vertical line at each X, or a horizontal one at each Y. */
  | "rule"
  /** Spans shades the full height from each Lower to its Upper, which are positions on X. */
  | "spans";

/** Method describes a way to estimate excess deaths. */
export interface Method {
  name: string;
  title: string;
  summary: string;
  /** `question` is what the method answers. Several methods may share one. */
  question: string;
  /** `description` is the method in words, a paragraph to an element, and `source` is whom it comes from. */
  description: string[];
  source: string;
  options: Option[];
  has_example: boolean;
  /** `export` names the software that the method can be exported to, such as "R and JAGS". It is empty where there is none. */
  export?: string;
  /** `lesson` guides a student through the example. Most methods have none. */
  lesson?: LessonStep[];
  /** `counts_only` marks the method that fits nothing, which any table of deaths can serve. */
  counts_only?: boolean;
}

/** Note is something that the reader should know. */
export interface Note {
  level: Level;
  text: string;
  fix?: Fix;
}

/** NumberColumn is a column of numbers as JSON has it. */
export interface NumberColumn {
  name: string;
  label: string;
  type: "number";
  format?: Format;
  /** `values` has NaN for a missing value. In the browser all arrays of a result are views of one buffer, and may overlap. */
  values: Float64Array;
}

/** Offer stands in a view in the place of something that is worked out only when it is asked for. With no title it is only a button. */
export interface Offer {
  in: ViewName;
  title: string;
  text: string;
  fix: Fix;
}

/** Option describes an option. */
export interface Option {
  name: string;
  label: string;
  /** `help` is one line. */
  help: string;
  /** `section` is the heading of a group of rarely used options, which the page folds away. */
  section?: string;
  kind: OptionKind;
  /** `default` is absent where the data decide. `otherwise` then says in a few words how. */
  default?: OptionValue | null;
  otherwise?: string;
  /** `formerly` is the default of release 1.0, where that was another. Work saved then is given it, and so keeps its figures. */
  formerly?: OptionValue;
  /** `min` and `max` bound a number. Both are allowed values, unless `above_min` is set. */
  min?: number;
  max?: number;
  above_min?: boolean;
  /** `keyword` is a word that may stand for a number, such as "auto". */
  keyword?: string;
  choices?: Choice[];
  /** `unit` is set on a range that is not on the series' own timeline: "year" or "age". */
  unit?: "year" | "age" | "cause";
  /** `several` says that a list of dimensions is taken too. */
  several?: boolean;
  /** `flag` is a true-or-false field that each window may have beside its name and range. */
  flag?: Choice;
  /** `slider` is set on a number that is worth dragging. The page previews the result while it moves. */
  slider?: Slider;
}

/** OptionKind is the shape of an option's value. */
export type OptionKind =
  | "dimension"
  /** ["heart", "stroke"] */
  | "labels"
  /** [{"name": "circulatory", "labels": ["heart", "stroke"]}] */
  | "groups"
  /** 2500 */
  | "integer"
  /** 0.9885, or Spec.Keyword */
  | "number"
  /** true */
  | "switch"
  /** one of Spec.Choices */
  | "choice"
  /** "2020-03-01", a year or a week number */
  | "moment"
  /** [207, 208] */
  | "moments"
  /** {"from": ..., "to": ...} */
  | "range"
  /** a list of ranges */
  | "ranges"
  /** a list of ranges, each with a "name" and perhaps Spec.Flag */
  | "windows";

/** Panel is one of a chart's small multiples. */
export interface Panel {
  title: string;
  layers: Layer[];
}

/** Pin is an earlier result, kept to set beside later ones. It holds its own figures, since its files may since have gone. */
export interface Pin {
  /** `name` is a letter. */
  name: string;
  /** `version` is the release of Graunt that found it. */
  version: string;
  /** `subject`, `method_title` and `source` say what it is about, as on the page. */
  subject: string;
  method_title: string;
  source: string;
  settings?: Setting[];
  windows?: Window[];
}

/** Presentation is how the user chose to show results on the page. It is saved with an analysis, and changes no figure. */
export interface Presentation {
  /** `wording` has the user's own titles and source lines, by what they stand in for. */
  wording?: Record<string, string>;
  /** `ranking` and `window` are the league table's column and window. */
  ranking?: string;
  window?: string;
  /** `highlighted` has the titles of the groups that stand out in it. */
  highlighted?: string[];
  pins?: Pin[];
}

/** Progress says how far a call has come. */
export interface Progress {
  stage: string;
  /** `done` runs from 0 to 1 while the files are read, and again while the method runs. */
  done: number;
}

/** Ranking is a measure to rank groups by. It names columns of their table. */
export interface Ranking {
  /** `label` is a word or two for a switch, and `title` heads the league table. */
  label: string;
  title: string;
  column: string;
  /** `lower` and `upper` hold the 95% interval, where there is one. */
  lower?: string;
  upper?: string;
}

/** Refusal is a refusal. The fields beside Message let the page point at what to change. */
export interface Refusal {
  message: string;
  /** `file` and `line` give the place in a file. `line` counts from 1; 0 means the whole file. */
  file?: string;
  line?: number;
  /** `option` names the option at fault. */
  option?: string;
  /** `dimension` names a dimension that needs a choice, or whose choice is at fault. */
  dimension?: string;
  /** `incomplete` means that nothing is wrong yet: a further file or a choice is needed. */
  incomplete?: boolean;
  /** `fixes` are changes to the request that would each end the refusal. */
  fixes?: Fix[];
}

/** Result is everything that one run found. */
export interface Result {
  method: string;
  /** `version` is the release of Graunt that found it. */
  version: string;
  answer: Answer;
  notes: Note[];
  /** `tables` are keyed by name. `table_order` gives the names in reading order. */
  tables: Record<string, Table>;
  table_order: string[];
  charts: Chart[];
  /** `windows` begin with the period of interest. */
  windows?: Window[];
  /** `league` is set where groups stand side by side. */
  league?: League;
  /** `offers` are further work that the user may ask for. */
  offers?: Offer[];
  /** `views` lists, in reading order, the views that the tables and charts stand in. */
  views: View[];
  /** `options` holds the value that each option had in this run, those that the data decided included. */
  options: Record<string, OptionValue>;
}

/** Role is a role that a correction can give to a column. */
export interface Role {
  value: string;
  label: string;
}

/** Scale says what the numbers along an axis mean. */
export type Scale =
  | "log"
  /** Dates are days since 1970-01-01. */
  | "date"
  /** WeekNumbers are a file's own undated weeks. */
  | "week"
  /** Categories are indices into Axis.Categories, from left to right or from top to bottom. */
  | "category"
  /** DayOfYear runs from 1 to 366 and is labelled with months. */
  | "day_of_year";

/** Setting is one of a run's settings, in words. */
export interface Setting {
  label: string;
  value: string;
  /** `chosen` tells the user's value from a default or an automatic one. */
  chosen?: boolean;
}

/** Simulation is a request on simulated files. */
export interface Simulation {
  title: string;
  /** `truth` says that the data are simulated, and states the excess that was put in. */
  truth: string;
  request: WholeRequest;
}

/** Slider is the usual range of a number. One that is typed may lie outside it. */
export interface Slider {
  min: number;
  max: number;
  step: number;
}

/** Table is a set of columns of equal length. */
export interface Table {
  title: string;
  /** `caption` says how to read the table. */
  caption?: string;
  columns: Column[];
  /** `in` is the view of the result that the table stands in. */
  in?: ViewName;
  /** `lead` names the column that a narrow screen shows first. By default it is "excess", where there is one. */
  lead?: string;
  /** `unshown` names the columns that are for programs. They are in every download, but not on the page. */
  unshown?: string[];
  /** `folded` marks a long or technical table, which the page keeps closed until it is asked for. */
  folded?: boolean;
  /** `unprinted` marks a long table that a chart already shows. A report names it, and leaves its rows to the CSV. */
  unprinted?: boolean;
  /** `rows_are_ranges` marks a table with columns from and to, each row of which the page offers as a window. */
  rows_are_ranges?: boolean;
}

/** TextColumn is a column of text as JSON has it. */
export interface TextColumn {
  name: string;
  label: string;
  type: "text";
  values: string[];
}

/** Timeline is the extent of a series. */
export interface Timeline {
  /** `frequency` is "day", "week", "month" or "year". */
  frequency: Frequency;
  /** `dated` is false for plain week numbers. */
  dated: boolean;
  /** `from` and `to` are the first and the last period, as options take them. */
  from: string;
  to: string;
}

/** Tone is what a layer means. The page picks its colour, for light and for dark. */
export type Tone =
  /** Observed is the data: black. */
  | "observed"
  /** Model is what a model expects or estimates: blue. */
  | "model"
  /** Excess is a difference or an effect: orange. */
  | "excess"
  /** Alert is what was left out or stands out: red. */
  | "alert"
  /** Muted is context: grey. */
  | "muted"
  /** Group is one of several like things, told apart by Layer.Hue. */
  | "group";

/** Unused is some numbers that are not values. */
export interface Unused {
  count: number;
  /** `reason` is a clause, such as "they are totals over longer periods". */
  reason: string;
  /** `columns` has their keys, where whole columns are meant. */
  columns?: string[];
}

/** View is a part of a result. */
export interface View {
  name: ViewName;
  title: string;
  /** `lead` is the view's own finding, in a sentence or a few. */
  lead?: string;
}

/** ViewName names one of the few parts that a result is arranged in. The page shows one at a time, under the answer. */
export type ViewName =
  /** InOverview is what a reader wants first. Charts under no heading, and the table of totals, stand here by default. */
  | "overview"
  /** InGroups breaks the answer down by place, sex, age or cause. */
  | "groups"
  /** InAlerts says whether the latest counts are unusual. */
  | "alerts"
  /** InMeasures has the answer in other units, such as standardised rates and years of life. */
  | "measures"
  /** InModel says how the baseline was made, and every result has it. Charts under a heading stand here by default. */
  | "model"
  /** InChecks says how far to trust the answer: backtests, sensitivity and diagnostics. */
  | "checks"
  /** InTables has every table that is given no other place. */
  | "tables"
  /** InData is about the files and their counts. Every result has it. */
  | "data";

/** WeekSystem is a way to number the weeks of a year. */
export type WeekSystem =
  /** ISO weeks run from Monday to Sunday. */
  | "iso"
  /** US weeks (MMWR, CDC or epi-weeks) run from Sunday to Saturday. */
  | "us";

/** WholeRequest is one analysis. */
export interface WholeRequest {
  /** `method` is a name from Methods. Where it is empty, Run takes the method that suits the files. */
  method: string;
  /** `files` come in any order and are known by their content. */
  files: OutputFile[];
  /** `select` maps a dimension, such as "region", "sex" or "age", to the labels that are summed. */
  select?: Record<string, string[]>;
  /** `options` take any value that encodes to the JSON that the option expects. */
  options?: Record<string, OptionValue>;
  /** `read` corrects how a file is read, by its name. */
  read?: Record<string, Corrections>;
  /** `preview` leaves out slow work that changes no total, such as MCMC, with its notes, tables and charts. */
  preview?: boolean;
  /** `presentation` is the page's. Save and Open keep it, and Run ignores it. */
  presentation?: Presentation;
}

/** Window is a stretch of time that a result has totals for. */
export interface Window {
  /** `name` is as the column "window" has it. */
  name: string;
  /** `dates` are its first and last period in words, such as "March 2020 to May 2020". */
  dates: string;
  /** `excess` is that of the whole selection, where there is one. `lower` and `upper` are its 95% interval. */
  excess?: number;
  lower?: number;
  upper?: number;
  /** `p_score` and its interval are the same as percentages of the expected deaths. */
  p_score?: number;
  p_score_lower?: number;
  p_score_upper?: number;
}
