import { options } from "preact";

/** Makes a change whose drawing waits for a later task, so that a call to the engine that follows it is sent first. */
export function renderLater(change: () => void): void {
  const usual = options.debounceRendering;
  options.debounceRendering = (render) => setTimeout(render);
  try {
    change();
  } finally {
    options.debounceRendering = usual;
  }
}
