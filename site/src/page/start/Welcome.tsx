import { DropZone } from "../files/DropZone.tsx";
import { Icon } from "../Icon.tsx";
import { startLesson } from "../learn/place.ts";
import { Notices } from "../Notices.tsx";
import { openExample } from "../state/actions.ts";
import { methods } from "../state/store.ts";
import { LastWork, WaitingSettings } from "./Waiting.tsx";

/** The page with no files. */
export function Welcome() {
  return (
    <div class="welcome">
      <section class="opening">
        <div>
          <h2>How many more people died than expected?</h2>
          <p class="standfirst">
            Graunt reads a table of deaths as it was published, works out how many were to be expected, and tells you
            the excess and how sure that is.
          </p>
          <p class="promise">
            <Icon name="lock" />
            Your files stay on this computer. Nothing is uploaded.
          </p>
        </div>
        <div>
          <Notices />
          <WaitingSettings />
          <DropZone title="Drop your files here" />
          <LastWork />
        </div>
      </section>
      <Examples />
    </div>
  );
}

function Examples() {
  const offered = methods.filter((method) => method.has_example);
  return (
    <section class="part">
      <h2>Or try an example</h2>
      <p class="caption">
        Each runs one method on simulated data, so you can hold its answer against the truth. New to this?{" "}
        <button type="button" class="link" onClick={startLesson}>
          Take the guided lesson
        </button>
      </p>
      <ul class="cards">
        {offered.map(({ name, title, summary }) => (
          <li key={name}>
            <h3>{title}</h3>
            <p>{summary}</p>
            <button
              type="button"
              class="link"
              data-example={name}
              aria-label={`Try the example: ${title}`}
              onClick={() => openExample(name)}
            >
              Try the example
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
