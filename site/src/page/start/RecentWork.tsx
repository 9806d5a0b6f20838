import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../Icon.tsx";
import { namesOf } from "../state/files.ts";
import { resume } from "../state/resume.ts";
import { analysis } from "../state/store.ts";
import { recentWork, refreshRecentWork } from "../storage/autosave.ts";
import { fingerprint, MAX_WORKS, type WorkRecord } from "../storage/records.ts";
import { settingsInWords, timeInWords } from "./describe.ts";

/** The button, and the list that it opens over the page. */
export function RecentWork() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        class="action"
        aria-haspopup="dialog"
        onClick={() => refreshRecentWork().then(() => setOpen(true))}
      >
        <Icon name="recent" />
        Recent work
      </button>
      {open && <Dialog onClose={() => setOpen(false)} />}
    </>
  );
}

function Dialog({ onClose }: { onClose: () => void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same.
    <dialog
      ref={dialog}
      class="recent"
      aria-labelledby="recent-title"
      onClose={onClose}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <div>
        <div class="group-head">
          <h2 id="recent-title">Recent work</h2>
          <button type="button" class="icon" aria-label="Close the list" onClick={close}>
            <Icon name="close" />
          </button>
        </div>
        {recentWork.value.length === 0 && <p class="quiet">There is none yet.</p>}
        <ul>
          {recentWork.value.map((work) => (
            <Entry key={work.id} work={work} close={close} />
          ))}
        </ul>
        <p class="help">
          This browser keeps your latest {MAX_WORKS} pieces of work. To keep one for good, use “Save analysis”.
        </p>
      </div>
    </dialog>
  );
}

function Entry({ work, close }: { work: WorkRecord; close: () => void }) {
  const { example, files } = work.analysis;
  const isOpen = fingerprint(work.analysis) === fingerprint(analysis.value);
  const choose = () => {
    if (!isOpen) void resume(work);
    close();
  };
  return (
    <li>
      <button type="button" aria-current={isOpen} onClick={choose}>
        <strong>{example ? `Example: ${example.title}` : namesOf(files)}</strong>
        <span class="aside">{isOpen ? "Open now" : timeInWords(work.time)}</span>
        <span class="help">{settingsInWords(work.analysis)}</span>
      </button>
    </li>
  );
}
