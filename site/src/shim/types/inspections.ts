import type { Refusal } from "./failures";
import type { Choice } from "./methods";
import type { DateOrder, WeekSystem } from "./requests";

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
