import { Icon } from "./Icon.tsx";
import { show } from "./state/runner.ts";
import { notices } from "./state/store.ts";

/** What the page itself has to say, such as why a file was not taken. */
export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div key={notice.text} class={notice.warning ? "note warning" : "note"}>
          {notice.warning && <Icon name="warning" />}
          <div>
            <p>{notice.text}</p>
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
