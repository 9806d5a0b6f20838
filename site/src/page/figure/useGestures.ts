// Mouse, touch and keyboard on a figure's plots: they move the readout, mark out a range and zoom.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Cursor, moved } from "../../charts/cursor.ts";
import type { Frame } from "../../charts/layout.ts";
import { clamp, type Range } from "../../charts/numbers.ts";
import type { Zoom } from "./useZoom.ts";

/** Where the readout stands. */
export interface Spot {
  panel: number;
  cursor: Cursor;
  by: "mouse" | "touch" | "keys";
}

/** A range of x that is being marked out, or that waits for the user to say what it is for. */
export interface Selection {
  panel: number;
  /** The end that stays put, and the end that moves. */
  ends: [number, number];
  waiting: boolean;
}

export function rangeOf({ ends }: Selection): Range {
  return [Math.min(...ends), Math.max(...ends)];
}

/** A press that moves fewer pixels than this is a click or a tap. */
const LEAST_DRAG = 8;

/** Stops to the right and down. */
const MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** `asks` says that a range has uses other than zooming, so that a drag must ask which is meant. */
export function useGestures(frames: Frame[], zoom: Zoom, asks: boolean) {
  const [spot, setSpot] = useState<Spot>();
  const [selection, select] = useState<Selection>();
  const press = useRef<{ pixel: number; value: number; dragged: boolean } | undefined>(undefined);
  const chart = frames[0]?.chart;
  useLayoutEffect(() => select(undefined), [chart, zoom.view]);

  /** The handlers of one panel's plot. */
  function pointer(frame: Frame, panel: number) {
    const locate = (event: PointerEvent) => {
      const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
      const pixel = clamp(event.clientX - left, ...frame.x.ends);
      const down = clamp(event.clientY - top, frame.box.top, frame.box.top + frame.box.height);
      const cursor = { x: frame.x.valueAt(pixel), y: frame.y.valueAt(down) };
      return { pixel, cursor, by: event.pointerType === "touch" ? "touch" : "mouse" } as const;
    };
    return {
      onPointerDown(event: PointerEvent) {
        if (event.button !== 0 || !event.isPrimary) return;
        const { pixel, cursor, by } = locate(event);
        (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
        press.current = { pixel, value: cursor.x, dragged: false };
        select(undefined);
        setSpot({ panel, cursor, by });
      },
      onPointerMove(event: PointerEvent) {
        if (!event.isPrimary) return;
        const { pixel, cursor, by } = locate(event);
        setSpot({ panel, cursor, by });
        const start = press.current;
        if (!start || !zoom.possible) return;
        start.dragged = Math.abs(pixel - start.pixel) >= LEAST_DRAG;
        select(start.dragged ? { panel, ends: [start.value, cursor.x], waiting: false } : undefined);
      },
      onPointerUp(event: PointerEvent) {
        const start = press.current;
        press.current = undefined;
        if (!start?.dragged) return;
        const { cursor, by } = locate(event);
        const marked: Selection = { panel, ends: [start.value, cursor.x], waiting: true };
        // A finger may have been reading along the chart, so it is always asked.
        select(asks || by === "touch" ? marked : undefined);
        if (!asks && by !== "touch") zoom.to(rangeOf(marked));
      },
      onPointerCancel: clear,
      onPointerLeave: (event: PointerEvent) => event.pointerType !== "touch" && setSpot(undefined),
      onDblClick: zoom.reset,
    };
  }

  function clear(): void {
    press.current = undefined;
    setSpot(undefined);
    select(undefined);
  }

  function move(key: string, [right, down]: [number, number], extend: boolean): void {
    const turns = frames.length > 1 && key.startsWith("Page");
    const panel = clamp((spot?.panel ?? 0) + (turns && spot ? Math.sign(right) : 0), 0, frames.length - 1);
    const frame = frames[panel];
    if (!frame) return;
    const cursor = turns ? moved(frame, spot?.cursor, 0, 0) : moved(frame, spot?.cursor, right, down);
    setSpot({ panel, cursor, by: "keys" });
    const fixed = selection?.ends[0] ?? spot?.cursor.x ?? cursor.x;
    const marks = extend && zoom.possible && Math.abs(cursor.x - fixed) > 0;
    select(marks ? { panel, ends: [fixed, cursor.x], waiting: true } : undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = MOVES[key];
    if (step) move(key, step, event.shiftKey);
    else if (key === "+" || key === "=") zoom.by(0.5, spot?.cursor.x);
    else if (key === "-") zoom.by(2);
    else if (key === "0") zoom.reset();
    else if (key === "Enter" && selection) zoom.to(rangeOf(selection));
    else return;
    event.preventDefault();
  }

  return { spot, selection, pointer, onKeyDown, clear };
}
