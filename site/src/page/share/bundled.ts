import { FILES_ID, unpackFiles } from "../../html/files.ts";
import { refusal } from "../../shim/errors.ts";
import type { OutputFile } from "../../shim/types.ts";

let mark: string | undefined;

/** Tells one teacher's copy from another, by the checksum that ends its last file. Empty for a page with no files. */
export function bundleMark(): string {
  mark ??= document.getElementById(FILES_ID)?.textContent.slice(-24) ?? "";
  return mark;
}

/** The data files or the saved analysis that this copy of the page carries. They are taken as if dropped. */
export async function bundledFiles(): Promise<OutputFile[]> {
  const carried = document.getElementById(FILES_ID);
  if (!carried) return [];
  return unpackFiles(carried.textContent).catch(() => {
    throw refusal("The data inside this copy of Graunt are damaged. Ask for a new copy, or drop the data files here.");
  });
}
