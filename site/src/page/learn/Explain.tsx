import { useId, useState } from "preact/hooks";
import type { Term } from "./terms.ts";

/** A row of questions, each of which unfolds its answer in place. */
export function Explain({ terms = [] }: { terms?: Term[] }) {
  const id = useId();
  const [asked, ask] = useState<Term>();
  if (terms.length === 0) return null;
  const open = asked && terms.includes(asked) ? asked : undefined;
  return (
    <div class="explain">
      <div class="questions">
        {terms.map((term) => (
          <button
            key={term.name}
            type="button"
            aria-expanded={term === open}
            aria-controls={id}
            onClick={() => ask(term === open ? undefined : term)}
          >
            What is {term.name}?
          </button>
        ))}
      </div>
      <div id={id} aria-live="polite">
        {open && <p>{open.text}</p>}
      </div>
    </div>
  );
}
