import type { Method, Request, Result } from "../../shim/types.ts";

export interface ShareProps {
  /** What gave `result`, with the files' bytes. */
  request: Request;
  result: Result;
  method: Method;
}

/** The ways to take a finished result away. */
export function Share(_: ShareProps) {
  return null;
}
