// What waits for the user on the empty page: a link's settings, or the last piece of work.

import { startAgain } from "../state/actions.ts";
import { lastWork, resume } from "../state/keeping.ts";
import { analysis, given, method } from "../state/store.ts";

const LIST = new Intl.ListFormat("en-GB");
const WHEN = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "long", hour: "2-digit", minute: "2-digit" });

export function LinkedSettings() {
  const chosen = method.value;
  if (!chosen) return null;
  const labels = Object.values(analysis.value.select).flat();
  const options = chosen.options.filter(({ name }) => name in given.value).map(({ label }) => `“${label}”`);
  return (
    <div class="note linked">
      <div>
        <p>
          <strong>The link’s settings are ready: add the data.</strong> The method is “{chosen.title}”
          {labels.length > 0 && `, for ${LIST.format(labels)}`}
          {options.length > 0 && `, with ${LIST.format(options)} set`}.
        </p>
        <div class="buttons">
          <button type="button" class="small" onClick={startAgain}>
            Do not use them
          </button>
        </div>
      </div>
    </div>
  );
}

export function LastWork() {
  const work = lastWork.value;
  if (!work) return null;
  return (
    <p class="last-work">
      <button type="button" class="link" onClick={() => resume(work)}>
        Carry on with {LIST.format(work.names)}
      </button>{" "}
      <span class="aside">from {WHEN.format(work.time)}</span>
    </p>
  );
}
