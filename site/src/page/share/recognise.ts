// Knows Graunt's own HTML files when they are dropped on it.

import { FILES_ID, unpackFiles } from "../../html/files.ts";
import { dataIn } from "../../html/page.ts";
import type { OutputFile } from "../../shim/types.ts";

/** Both kinds name themselves within this many bytes. */
const HEAD_BYTES = 4096;

/** Returns the files inside a teacher's copy, any other file as it is, or why the file cannot be used. */
export async function unwrap(file: OutputFile): Promise<OutputFile[] | string> {
  const { name, bytes } = file;
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  if (!/^<!doctype html>/i.test(head) || !head.includes("default-src 'none'")) return [file];
  if (head.includes("<title>Excess deaths")) {
    return `${name} is a report from Graunt, and holds no data. Open it in a browser to read it. To go on with its analysis, drop the saved analysis or the data files that it names.`;
  }
  if (!head.includes("<title>Graunt")) return [file];
  const carried = dataIn(new TextDecoder().decode(bytes), FILES_ID);
  if (!carried) return `${name} is Graunt itself, with no data inside. Drop a table of deaths, or a saved analysis.`;
  return unpackFiles(carried).catch(
    () => `The data inside ${name}, a teacher’s copy, are damaged. Ask for a new copy.`,
  );
}
