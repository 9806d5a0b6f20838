import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Icon } from "./Icon.tsx";
import { describeChange } from "./state/changes.ts";
import { history, methods, redo, undo } from "./state/store.ts";

/** What Undo and Redo would each change, in words. */
function nextChanges() {
  const { past, present, future } = history.value;
  const [previous, next] = [past.at(-1), future[0]];
  return {
    Undo: previous && describeChange(previous.analysis, present.analysis, methods),
    Redo: next && describeChange(present.analysis, next.analysis, methods),
  };
}

export function HistoryButtons() {
  const announcement = useSignal("");
  const go = (way: "Undo" | "Redo") => {
    const what = nextChanges()[way];
    if (!what) return;
    (way === "Undo" ? undo : redo)();
    announcement.value = `${way === "Undo" ? "Undid" : "Redid"} ${what}.`;
  };
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const way = shortcutOf(event);
      if (!way) return;
      event.preventDefault();
      go(way);
    };
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
  const changes = nextChanges();
  if (!changes.Undo && !changes.Redo) return null;
  return (
    <>
      {(["Undo", "Redo"] as const).map((way) => (
        <button
          key={way}
          type="button"
          class="action step"
          title={changes[way] && `${way} ${changes[way]}`}
          aria-disabled={!changes[way]}
          onClick={() => go(way)}
        >
          <Icon name={way === "Undo" ? "undo" : "redo"} />
          <span>{way}</span>
        </button>
      ))}
      <span class="unseen" role="status">
        {announcement}
      </span>
    </>
  );
}

/** In a text field the keys undo the typing. */
function shortcutOf({ key, ctrlKey, metaKey, shiftKey, altKey, target }: KeyboardEvent): "Undo" | "Redo" | undefined {
  const isTyping = target instanceof HTMLInputElement && target.type === "text";
  if (isTyping || altKey || !(ctrlKey || metaKey)) return undefined;
  if (key.toLowerCase() === "z") return shiftKey ? "Redo" : "Undo";
  return key === "y" && ctrlKey ? "Redo" : undefined;
}
