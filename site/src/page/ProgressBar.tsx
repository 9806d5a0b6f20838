import { cancel } from "./state/runner.ts";
import { progress } from "./state/store.ts";

/** Floats over the page during long work, so that nothing moves and Cancel is always in view. */
export function ProgressBar() {
  const now = progress.value;
  return (
    <div class={now ? "progress" : undefined}>
      <span role="status">{now && `${now.stage}…`}</span>
      {now && (
        <>
          <progress aria-label="Progress" value={now.done} />
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </>
      )}
    </div>
  );
}
