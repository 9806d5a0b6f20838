import { Icon } from "./Icon.tsx";
import { unkept } from "./state/keeping.ts";
import { show } from "./state/runner.ts";
import { notices } from "./state/store.ts";

/** What the page itself has to say, such as why a file was not taken. */
export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {unkept.value && (
        <p class="note">This browser would not keep your work, so a reload will lose it. Use “Save analysis”.</p>
      )}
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
                {notice.offers.map(({ label, analysis }) => (
                  <button key={label} type="button" class="small" onClick={() => show(analysis)}>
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
