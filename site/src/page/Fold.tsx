import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

interface Props {
  summary: ComponentChildren;
  /** The fold opens whenever this takes a new value that is not false or undefined. */
  openOn?: unknown;
  /** The content is light, and is rendered while closed so that a search of the page finds it. */
  eager?: boolean;
  id?: string;
  children: ComponentChildren;
}

/** A closed section, whose content is not rendered until it is first opened. */
export function Fold({ summary, openOn, eager, id, children }: Props) {
  const [open, setOpen] = useState(false);
  const [used, setUsed] = useState(false);
  const turn = (to: boolean) => {
    setOpen(to);
    if (to) setUsed(true);
  };
  useLayoutEffect(() => {
    if (openOn) turn(true);
  }, [openOn]);
  return (
    <details class="fold" id={id} open={open} onToggle={(event) => turn(event.currentTarget.open)}>
      {/* The toggle event comes late: rendering on the click lets the very next key reach the content. */}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button. */}
      <summary onClick={() => setUsed(true)}>{summary}</summary>
      {(used || eager) && <div class="fold-body">{children}</div>}
    </details>
  );
}
