import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Result } from "../../shim/types.ts";

/** The charts count as one part, however many headings they have. */
const PARTS = ".evidence .part:not(.pictures + .pictures) > h2";

/** Takes the reader, and the keyboard, to a part of the results. Links would put a fragment in the address. */
export function Contents({ result }: { result: Result }) {
  const nav = useRef<HTMLElement>(null);
  const [titles, setTitles] = useState<string[]>([]);
  const headings = () => [...(nav.current?.closest("main")?.querySelectorAll<HTMLElement>(PARTS) ?? [])];
  useLayoutEffect(
    () =>
      setTitles(
        headings().map((heading) => (heading.matches(".pictures > h2") ? "Charts" : (heading.textContent ?? ""))),
      ),
    [result],
  );
  const goTo = (at: number) => {
    const heading = headings()[at];
    if (!heading) return;
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    heading.parentElement?.scrollIntoView();
  };
  return (
    <nav ref={nav} class="contents" aria-label="On this page">
      {titles.map((title, at) => (
        <button key={title} type="button" class="link" onClick={() => goTo(at)}>
          {title}
        </button>
      ))}
    </nav>
  );
}
