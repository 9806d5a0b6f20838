import { UnusedCorrections } from "./files/UnusedCorrections.tsx";
import { Icon } from "./Icon.tsx";
import { notices } from "./state/store.ts";
import { storageFault } from "./storage/autosave.ts";

const STORAGE_FAULTS = {
  refused: "This browser would not keep your work, so a reload will lose it. Use “Save analysis”.",
  full: "This browser’s storage is full and cannot keep your work, so a reload will lose it. Use “Save analysis”.",
};

/** What the page itself has to say, such as why a file was not taken. */
export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {storageFault.value && <p class="note">{STORAGE_FAULTS[storageFault.value]}</p>}
      <UnusedCorrections />
      {notices.value.map((notice) => (
        <div key={notice.text} class={notice.warning ? "note warning" : "note"}>
          {notice.warning && <Icon name="warning" />}
          <div>
            <p>{notice.text}</p>
            {notice.link && (
              <input
                type="text"
                readOnly
                aria-label="Link"
                value={notice.link}
                onFocus={(event) => event.currentTarget.select()}
              />
            )}
            {notice.offers && (
              <div class="buttons">
                {notice.offers.map(({ label, apply }) => (
                  <button key={label} type="button" class="small" onClick={apply}>
                    {label}
                  </button>
                ))}
              </div>
            )}
          </div>
          <button
            type="button"
            class="icon"
            aria-label="Dismiss this message"
            onClick={() => (notices.value = notices.value.filter((other) => other !== notice))}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
    </div>
  );
}
