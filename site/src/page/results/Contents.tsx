import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Result } from "../../shim/types.ts";

/** Takes the reader, and the keyboard, to a part of the results. Links would put a fragment in the address. */
export function Contents({ result }: { result: Result }) {
  const nav = useRef<HTMLElement>(null);
  const [titles, setTitles] = useState<string[]>([]);
  const headings = () => [
    ...(nav.current?.closest("main")?.querySelectorAll<HTMLElement>(".evidence .part > h2") ?? []),
  ];
  useLayoutEffect(() => setTitles(headings().map((heading) => heading.textContent ?? "")), [result]);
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
