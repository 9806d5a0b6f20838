import { unavailable } from "./errors.ts";
import { hasThreads } from "./thread.ts";

/** Names what this browser lacks of what the engine needs. */
export function checkSupport(): void {
  const needs = {
    WebAssembly: typeof WebAssembly !== "undefined",
    "web workers": hasThreads(),
    DecompressionStream: typeof DecompressionStream !== "undefined",
  };
  const lacking = Object.entries(needs).flatMap(([name, present]) => (present ? [] : name));
  if (lacking.length === 0) return;
  throw unavailable(
    `this browser lacks ${lacking.join(" and ")}. It is too old, or a setting such as Lockdown Mode is in the way. ` +
      "Use Chrome or Edge 111, Firefox 115 or Safari 16.4, or later.",
  );
}
