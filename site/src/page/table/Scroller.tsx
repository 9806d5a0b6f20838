import type { ComponentChildren } from "preact";

/** Lets wide content scroll sideways inside itself, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y: the keyboard scrolls only what can take focus, and a fieldset is for controls.
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
