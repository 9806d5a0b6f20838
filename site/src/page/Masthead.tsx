import { Icon } from "./Icon.tsx";
import { startAgain } from "./state/actions.ts";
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
        {analysis.value.files.length > 0 && (
          <button type="button" onClick={startAgain}>
            Start again
          </button>
        )}
        <button
          type="button"
          class="icon"
          aria-label={`Switch to the ${other} theme`}
          title={`Switch to the ${other} theme`}
          onClick={toggleTheme}
        >
          <Icon name={other} />
        </button>
      </div>
    </header>
  );
}
