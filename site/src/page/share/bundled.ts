import type { OutputFile } from "../../shim/types.ts";

/** The data files or the saved analysis that this copy of the page carries. They are taken as if dropped. */
export async function bundledFiles(): Promise<OutputFile[]> {
  return [];
}
