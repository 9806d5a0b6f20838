import { clearKept } from "./state/keeping.ts";

export function Footer() {
  return (
    <footer>
      <p>Graunt is named after John Graunt, who asked this question of London’s bills of mortality in 1662.</p>
      <p>
        This browser keeps your recent files and settings, so that a reload loses nothing.{" "}
        <button type="button" class="link" onClick={clearKept}>
          Clear what this browser has kept
        </button>
      </p>
    </footer>
  );
}
