import type { Method } from "../../shim/types.ts";

/** The method in words, with its source. */
export function About({ method, heading }: { method: Method; heading: string }) {
  return (
    <section class="part prose">
      <h2>{heading}</h2>
      {method.description.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      {method.source && <p class="caption">Source: {method.source}</p>}
    </section>
  );
}
