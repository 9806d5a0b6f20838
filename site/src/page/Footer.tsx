import { Changes } from "./Changes.tsx";
import { clearStorage } from "./storage/autosave.ts";

export function Footer() {
  return (
    <footer>
      <p>Graunt is named after John Graunt, who asked this question of London’s bills of mortality in 1662.</p>
      <p>
        This browser keeps your recent files and settings, so that a reload loses nothing.{" "}
        <button
          type="button"
          class="link"
          title="Empties Recent work and every open tab of Graunt. It cannot be undone."
          onClick={clearStorage}
        >
          Clear what this browser has kept
        </button>
      </p>
      <Changes />
    </footer>
  );
}
