// The shim's interface, and the engine's types as they arrive in JavaScript.
export type * from "./types/calls";
export type * from "./types/generated";
export type * from "./types/values";
