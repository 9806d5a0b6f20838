// What belongs to one tab. The browser keeps sessionStorage over a reload, and gives a duplicated tab a copy of it.

import { bundleMark } from "../share/bundled.ts";
import { pageOf } from "./records.ts";

const PREFIX = "graunt ";

/** A tab may go on to another copy of the page, or to a teacher's next copy at the same address. */
const keyOf = (name: string) => `${PREFIX}${name} ${pageOf(location.pathname)} ${bundleMark()}`;

export function readSession<T>(name: string): T | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(name)) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined removes the entry. Returns the browser's error, if it refuses. */
export function writeSession(name: string, value: unknown): unknown {
  try {
    // An older value must not come back in the place of one that does not fit.
    sessionStorage.removeItem(keyOf(name));
    if (value !== undefined) sessionStorage.setItem(keyOf(name), JSON.stringify(value));
    return undefined;
  } catch (error) {
    return error;
  }
}

export function clearSession(): void {
  try {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  } catch {
    // Where the browser refuses storage there is nothing to clear.
  }
}
