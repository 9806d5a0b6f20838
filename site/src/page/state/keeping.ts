// Keeps the work over a reload. A tab's history entry names its work, so a new tab starts empty and only offers it.

import { effect, signal } from "@preact/signals";
import { type Analysis, BLANK } from "./analysis.ts";
import { isUnsorted, show } from "./runner.ts";
import { clearWork, getWork, listWork, putWork, removeWork, type Work } from "./shelf.ts";
import { analysis, hold, notices, warn } from "./store.ts";
import { forgetTheme } from "./theme.ts";

/** What this page was last used for, other than an example. */
export const lastWork = signal<Work | undefined>(undefined);

/** The browser would not store the present work. */
export const unkept = signal(false);

let id: string | undefined;
let kept = BLANK;

/** Also takes a link's settings out of the address, where they would go out of date. */
function nameWork(next: string | undefined): void {
  id = next;
  history.replaceState({ work: id }, "", location.href.split("#")[0]);
}

/** Brings back this tab's work, and says whether there was any. */
export async function restoreWork(): Promise<boolean> {
  const named: unknown = history.state?.work;
  if (typeof named !== "string") return false;
  const found = await getWork(named).catch(() => undefined);
  if (!found || analysis.value !== BLANK) return false;
  id = named;
  kept = found;
  show(found);
  return true;
}

export async function resume(work: Work): Promise<void> {
  const release = hold();
  const found = await getWork(work.id).catch(() => undefined);
  if (found) show(found);
  else {
    lastWork.value = undefined;
    warn("This browser no longer holds that work. Add the files again, or a saved analysis.");
  }
  release();
}

export function keepWork(): void {
  effect(() => {
    const now = analysis.value;
    if (now.files.length > 0) keep(now);
    else void putAside().catch(() => (lastWork.value = undefined));
  });
}

function keep(now: Analysis): void {
  if (now === kept || isUnsorted(now)) return;
  const { files, ...settings } = now;
  const mine = id ?? `${Date.now()}-${Math.random()}`;
  if (!id || location.hash) nameWork(mine);
  const work = { id: mine, page: location.pathname, time: Date.now(), names: files.map(({ name }) => name), settings };
  putWork(work, files, files !== kept.files).then(
    () => (unkept.value = false),
    () => {
      unkept.value = true;
      // Older work must not come back in its place.
      removeWork([mine]).catch(() => {});
    },
  );
  kept = now;
}

/** Leaves the work on the shelf, so that Start again can be taken back. */
async function putAside(): Promise<void> {
  const spent = id && kept.example ? [id] : [];
  if (id) nameWork(undefined);
  kept = BLANK;
  unkept.value = false;
  if (spent.length > 0) await removeWork(spent);
  lastWork.value = (await listWork()).find(({ page, settings }) => page === location.pathname && !settings.example);
}

/** Empties the page too, or the next change would keep its files again. */
export async function clearKept(): Promise<void> {
  const release = hold();
  // Where the browser refuses storage there is nothing to clear.
  const cleared = clearWork().catch(() => {});
  nameWork(undefined);
  show(BLANK);
  forgetTheme();
  await cleared;
  lastWork.value = undefined;
  notices.value = [{ text: "This browser now holds none of your files or settings." }];
  window.scrollTo(0, 0);
  release();
}
