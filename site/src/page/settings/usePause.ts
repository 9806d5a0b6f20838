import { useEffect, useMemo } from "preact/hooks";
import { hold, workId } from "../state/store.ts";

const PAUSE_MS = 700;

export interface Pause {
  /** Calls `then` once typing has paused. Until then the page counts as running, since its result is out of date. */
  after(then: () => void): void;
  /** Stops waiting. */
  drop(): void;
}

/** `abandon` is called when other work takes the page, to which what was being typed does not belong. */
export function usePause(abandon: () => void): Pause {
  const pause = useMemo(makePause, []);
  useEffect(() => {
    let typedFor = workId.value;
    const stop = workId.subscribe((work) => {
      if (work === typedFor) return;
      typedFor = work;
      pause.drop();
      abandon();
    });
    return () => {
      stop();
      pause.drop();
    };
  }, [pause]);
  return pause;
}

function makePause(): Pause {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let release: (() => void) | undefined;
  const drop = () => {
    clearTimeout(timer);
    release?.();
    release = undefined;
  };
  return {
    after(then) {
      clearTimeout(timer);
      release ??= hold();
      timer = setTimeout(() => {
        then();
        drop();
      }, PAUSE_MS);
    },
    drop,
  };
}
