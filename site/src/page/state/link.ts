// Settings without data, as the fragment of an address. A browser never sends a fragment to the host.

import type { WholeRequest } from "../../shim/types.ts";
import { isListOf, isRecord, isText } from "./shape.ts";

const MARK = "#settings=";

export const LINK_FORMAT = 2;

export interface LinkedSettings extends Omit<WholeRequest, "files"> {
  /** The method whose simulated example gives the data. */
  example?: string;
  view?: string;
  /** Release 1.0 wrote none. */
  format?: number;
}

export function toFragment(settings: LinkedSettings): string {
  // Chat and mail programs end a link at some characters that encodeURIComponent leaves alone.
  const escaped = (mark: string) => `%${mark.charCodeAt(0).toString(16)}`;
  return MARK + encodeURIComponent(JSON.stringify(settings)).replace(/[!'()*]/g, escaped);
}

export function holdsSettings(address: string): boolean {
  return address.includes(MARK);
}

/** Returns undefined for a link that was cut or altered. Whether the values are allowed is for the engine to say. */
export function fromLink(address: string): LinkedSettings | undefined {
  try {
    const text = decodeURIComponent(address.slice(address.indexOf(MARK) + MARK.length).trim());
    const { method, example, view, format, select = {}, options = {}, read = {} } = JSON.parse(text);
    const sound: boolean =
      isText(method) &&
      (example === undefined || isText(example)) &&
      isRecord(select, (labels) => isListOf(labels, isText)) &&
      isRecord(options) &&
      isRecord(read, (corrections) => isRecord(corrections, (value) => !isRecord(value) || isRecord(value, isText)));
    const optional = { ...(isText(view) && { view }), ...(typeof format === "number" && { format }) };
    return sound ? { method, example, select, options, read, ...optional } : undefined;
  } catch {
    return undefined;
  }
}
