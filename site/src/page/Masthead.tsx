import { HistoryButtons } from "./HistoryButtons.tsx";
import { Icon } from "./Icon.tsx";
import { RecentWork } from "./start/RecentWork.tsx";
import { startAgain } from "./state/actions.ts";
import { copyLink, saveAnalysis } from "./state/sharing.ts";
import { analysis } from "./state/store.ts";
import { theme, toggleTheme } from "./state/theme.ts";

/** The name, and the actions that concern the whole analysis. */
export function Masthead() {
  const other = theme.value === "dark" ? "light" : "dark";
  return (
    <header class="masthead">
      <h1>Graunt</h1>
      <p>Excess deaths calculator</p>
      <div class="buttons">
        <HistoryButtons />
        <RecentWork />
        {analysis.value.files.length > 0 && (
          <>
            <button
              type="button"
              class="action"
              title="One file with the data and settings, to drop here later"
              onClick={saveAnalysis}
            >
              <Icon name="save" />
              Save analysis
            </button>
            <button type="button" class="action" title="A link to these settings, without the data" onClick={copyLink}>
              <Icon name="link" />
              Copy link
            </button>
            <button type="button" class="action" onClick={startAgain}>
              Start again
            </button>
          </>
        )}
      </div>
      <button
        type="button"
        class="icon"
        aria-label={`Switch to the ${other} theme`}
        title={`Switch to the ${other} theme`}
        onClick={toggleTheme}
      >
        <Icon name={other} />
      </button>
    </header>
  );
}
