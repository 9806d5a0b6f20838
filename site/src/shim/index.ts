// The shim: Graunt's engine as promises.
import type { Graunt } from "./types.ts";

export { GrauntError } from "./errors.ts";
export type * from "./types.ts";

export declare const graunt: Graunt;
