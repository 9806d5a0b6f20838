import { Icon } from "../Icon.tsx";
import { correct } from "../state/actions.ts";
import { entry, unusedCorrections, withCorrectionsMoved } from "../state/analysis.ts";
import { analysis, change } from "../state/store.ts";

/** Corrections go by a file's name. While that file is not here, the answer may not be the one that was meant. */
export function UnusedCorrections() {
  const now = analysis.value;
  const uncorrected = now.files.filter(({ name }) => !entry(now.read, name));
  if (now.files.length === 0) return null;
  return (
    <>
      {unusedCorrections(now).map((absent) => (
        <div key={absent} class="note warning">
          <Icon name="warning" />
          <div>
            <p>The corrections to how {absent} is read are not in use, because no file here has that name.</p>
            <div class="buttons">
              {uncorrected.map(({ name }) => (
                <button
                  key={name}
                  type="button"
                  class="small"
                  onClick={() => change(withCorrectionsMoved(now, absent, name))}
                >
                  Use them for {name}
                </button>
              ))}
              <button type="button" class="small" onClick={() => correct(absent, null)}>
                Do without them
              </button>
            </div>
          </div>
        </div>
      ))}
    </>
  );
}
