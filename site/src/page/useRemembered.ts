import { useState } from "preact/hooks";
import { workId } from "./state/store.ts";

let memory = { work: "", values: new Map<string, unknown>() };

/** State that outlasts its component, as a zoom outlasts a visit to another view. Another piece of work starts afresh. */
export function useRemembered<T>(key: string, initial: T): [T, (value: T) => void] {
  const [, render] = useState(0);
  if (memory.work !== workId.peek()) memory = { work: workId.peek(), values: new Map() };
  const set = (value: T) => {
    memory.values.set(key, value);
    render((count) => count + 1);
  };
  return [memory.values.has(key) ? (memory.values.get(key) as T) : initial, set];
}
