import type { Note } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { applyFix } from "../state/actions.ts";

/** Warnings first, then what was done, more quietly. */
export function Notes({ notes }: { notes: Note[] }) {
  const warnings = notes.filter((note) => note.level === "warning");
  const others = notes.filter((note) => note.level !== "warning");
  return (
    <>
      {warnings.map((note) => (
        <div key={note.text} class="note warning">
          <Icon name="warning" />
          <p>
            <span class="unseen">Warning: </span>
            {note.text} <FixButton note={note} look="small" />
          </p>
        </div>
      ))}
      {others.length > 0 && (
        <ul class="remarks" aria-label="Notes">
          {others.map((note) => (
            <li key={note.text}>
              {note.text} <FixButton note={note} look="link" />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function FixButton({ note: { fix }, look }: { note: Note; look: string }) {
  if (!fix) return null;
  return (
    <button type="button" class={look} onClick={() => applyFix(fix)}>
      {fix.label}
    </button>
  );
}
