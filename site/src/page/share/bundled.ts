import { unpackFiles } from "../../html/files.ts";
import { refusal } from "../../shim/errors.ts";
import type { OutputFile } from "../../shim/types.ts";

/** The data files or the saved analysis that this copy of the page carries. They are taken as if dropped. */
export async function bundledFiles(): Promise<OutputFile[]> {
  const carried = document.getElementById("graunt-files");
  if (!carried) return [];
  return unpackFiles(carried.textContent).catch(() => {
    throw refusal("The data inside this copy of Graunt are damaged. Ask for a new copy, or drop the data files here.");
  });
}
