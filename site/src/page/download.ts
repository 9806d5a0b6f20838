// Hands a file that was made in the page to the browser's downloads.

/** Long enough for any browser to have started saving. */
const KEEP_MS = 60_000;

/** Saves `blob` under `name`, with the characters that file systems refuse replaced. */
export function download(name: string, blob: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, "-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
