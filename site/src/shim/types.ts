// The shim's interface, and the engine's types as they arrive in JavaScript.
export type * from "./types/calls";
export type * from "./types/charts";
export type * from "./types/failures";
export type * from "./types/inspections";
export type * from "./types/methods";
export type * from "./types/requests";
export type * from "./types/results";
