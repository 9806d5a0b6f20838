import type {
  Corrections,
  Inspection,
  Method,
  Presentation,
  Progress,
  Refusal,
  Result,
  Simulation,
  WholeRequest,
} from "./generated";
import type { InputFile, OptionValue, OutputFile } from "./values";

/** The engine, running in a worker. Calls are served one at a time, in the order they were made. */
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
  /** Leaves out slow work that changes no total, such as MCMC, with its notes, tables and charts. */
  preview?: boolean;
  /** The page's own. `save` and `open` keep it, and `run` ignores it. */
  presentation?: Presentation;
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
