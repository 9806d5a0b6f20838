import { Icon } from "./Icon.tsx";
import { notices } from "./state/store.ts";

/** What the page itself has to say, such as why a file was not taken. */
export function Notices() {
  return (
    <div aria-live="assertive">
      {notices.value.map((text) => (
        <div key={text} class="note warning">
          <Icon name="warning" />
          <p>{text}</p>
          <button
            type="button"
            class="icon"
            aria-label="Dismiss this message"
            onClick={() => (notices.value = notices.value.filter((other) => other !== text))}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
    </div>
  );
}
