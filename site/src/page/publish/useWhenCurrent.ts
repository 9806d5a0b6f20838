import { useLayoutEffect, useRef } from "preact/hooks";
import { nextTask } from "../nextTask.ts";
import { phase, settledResult, warn } from "../state/store.ts";

/**
 * The props of a button that takes something away. A click may itself commit what was typed, so `act` waits for the
 * result of the settings that the user sees, and is then the one of the latest render.
 */
export function useWhenCurrent(act: () => void) {
  const latest = useRef<(() => void) | undefined>(act);
  latest.current = act;
  useLayoutEffect(
    () => () => {
      latest.current = undefined;
    },
    [],
  );
  const onClick = async () => {
    if (phase.peek() === "running") {
      await settledResult();
      await nextTask();
    }
    if (latest.current && phase.peek() !== "error") latest.current();
    else warn("Nothing was saved, because the present settings do not give it.");
  };
  return { onClick, "aria-disabled": phase.value === "error" };
}
