// Takes in files from the chooser, a drop or a paste.

import { signal } from "@preact/signals";
import type { OutputFile } from "../../shim/types.ts";
import { unwrap } from "../share/recognise.ts";
import { holdsSettings } from "./link.ts";
import { receive } from "./receive.ts";
import { asFailure } from "./runner.ts";
import { followLink } from "./sharing.ts";
import { analysis, hold, warn } from "./store.ts";

/** The engine's limit. A larger file is never read into memory. */
const LIMIT_MB = 500;

/** True while files are held over the page. */
export const dragging = signal(false);

let queue = Promise.resolve();

/** Drops and links take effect in the order in which they were made, however long each takes to open. */
export function enqueue(task: () => Promise<void> | void): void {
  const release = hold();
  queue = queue
    .then(task)
    .catch((error) => warn(asFailure(error).message))
    .finally(release);
}

/** `adding` says that the user asked to add to the files in use. Otherwise their content decides. */
export function addFiles(files: File[], adding = false): void {
  enqueue(() => take(files, adding));
}

async function take(files: File[], adding: boolean): Promise<void> {
  const opened = await Promise.all(files.map(open));
  const taken = opened.filter((each) => typeof each !== "string").flat();
  if (taken.length > 0) await receive(withDistinctNames(taken), adding);
  for (const each of opened) if (typeof each === "string") warn(each);
}

/** Returns the file's content, or why it was not taken. */
async function open(file: File): Promise<OutputFile[] | string> {
  if (file.size > LIMIT_MB * 2 ** 20) {
    return `${file.name} is larger than the limit of ${LIMIT_MB} MB. Keep only the regions or years that you need, and add it again.`;
  }
  try {
    return await unwrap({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  } catch {
    return `${file.name} could not be opened. If it is a folder, add the files that are in it; if it was moved or changed, add it again.`;
  }
}

function addTransfer(transfer: DataTransfer): void {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry());
  const folders = entries.flatMap((each) => (each?.isDirectory ? [each.name] : []));
  addFiles([...transfer.files].filter((file) => !folders.includes(file.name)));
  for (const name of folders) enqueue(() => warn(`${name} is a folder. Open it, and drop the files that are in it.`));
}

function addText(text: string): void {
  if (/[\r\n]/.test(text.trim()))
    enqueue(() => take([new File([text], freeName("pasted.txt", analysis.value.files))], false));
  else if (holdsSettings(text)) enqueue(() => followLink(text));
  else warn("What was pasted is a single line. Copy a whole table with its header, and paste again.");
}

/** Files from two folders may share a name, and neither must be lost. */
function withDistinctNames(files: OutputFile[]): OutputFile[] {
  const named: OutputFile[] = [];
  for (const file of files) named.push({ ...file, name: freeName(file.name, named) });
  return named;
}

function freeName(wanted: string, taken: { name: string }[]): string {
  let name = wanted;
  for (let n = 2; taken.some((file) => file.name === name); n++) name = wanted.replace(/(\.[^.]*)?$/, `-${n}$1`);
  return name;
}

function onPaste(event: ClipboardEvent): void {
  const transfer = event.clipboardData;
  if (!transfer) return;
  const text = transfer.getData("text/plain");
  // Cells copied from a spreadsheet come with a picture of themselves.
  const hasFiles = [...transfer.files].some((file) => !file.type.startsWith("image/"));
  // No setting is a table, so a table is meant as data even where a field has the focus.
  const inField = event.target instanceof HTMLInputElement && !/[\t,;].*\r?\n.*[\t,;]/.test(text);
  if (hasFiles) addTransfer(transfer);
  else if (text.trim() && !inField) addText(text);
  else return;
  event.preventDefault();
}

/** Lets the whole page take a drop or a paste. */
export function listenForFiles(): void {
  // Entering a child fires before leaving its parent, so the count is zero only outside the page.
  let depth = 0;
  const onDrag = (type: "dragenter" | "dragover" | "dragleave" | "drop", then: (transfer: DataTransfer) => void) =>
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      then(event.dataTransfer);
      dragging.value = depth > 0;
    });
  onDrag("dragenter", () => depth++);
  onDrag("dragleave", () => (depth = Math.max(0, depth - 1)));
  onDrag("dragover", (transfer) => (transfer.dropEffect = "copy"));
  onDrag("drop", (transfer) => {
    depth = 0;
    addTransfer(transfer);
  });
  window.addEventListener("paste", onPaste);
}
