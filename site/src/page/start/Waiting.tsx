// What waits for the user on the empty page: settings with no data, or the last piece of work.

import { startAgain } from "../state/actions.ts";
import { hasSettings } from "../state/analysis.ts";
import { namesOf } from "../state/files.ts";
import { lastWork, resume } from "../state/resume.ts";
import { analysis } from "../state/store.ts";
import { settingsInWords, timeInWords } from "./describe.ts";

export function WaitingSettings() {
  if (!hasSettings(analysis.value)) return null;
  return (
    <div class="note linked">
      <div>
        <p>
          <strong>
            {analysis.value.linked ? "The link’s settings are ready" : "Your settings are kept"}: add the data.
          </strong>
        </p>
        <p>{settingsInWords(analysis.value)}</p>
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
        Carry on with {namesOf(work.analysis.files)}
      </button>{" "}
      <span class="aside">from {timeInWords(work.time)}</span>
    </p>
  );
}
