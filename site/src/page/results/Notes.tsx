import type { Note } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { Icon } from "../Icon.tsx";
import { applyFix, isInForce } from "../state/actions.ts";

/** More warnings or remarks than this would push the first chart out of sight, and are folded. */
const MAX_IN_VIEW = 3;

/** Warnings first, worst first as the engine gives them, then what was done, more quietly. */
export function Notes({ notes }: { notes: Note[] }) {
  const warnings = notes.filter((note) => note.level === "warning");
  const further = warnings.slice(MAX_IN_VIEW);
  const others = notes.filter((note) => note.level !== "warning");
  const remarks = (
    <ul class="remarks" aria-label="Notes">
      {others.map((note) => (
        <li key={note.text}>
          {note.text} <FixButton note={note} look="link" />
        </li>
      ))}
    </ul>
  );
  return (
    <div class="notes">
      {warnings.slice(0, MAX_IN_VIEW).map((note) => (
        <Warning key={note.text} note={note} />
      ))}
      {further.length > 0 && (
        <Fold summary={`${further.length} more ${further.length === 1 ? "warning" : "warnings"}`} eager>
          {further.map((note) => (
            <Warning key={note.text} note={note} />
          ))}
        </Fold>
      )}
      {others.length > MAX_IN_VIEW ? (
        <Fold summary={`${others.length} notes on what was done`} eager>
          {remarks}
        </Fold>
      ) : (
        others.length > 0 && remarks
      )}
    </div>
  );
}

function Warning({ note }: { note: Note }) {
  return (
    <div class="note warning">
      <Icon name="warning" />
      <div>
        <p>
          <span class="unseen">Warning: </span>
          {note.text}
        </p>
        {note.fix && !isInForce(note.fix) && (
          <div class="buttons">
            <FixButton note={note} look="small" />
          </div>
        )}
      </div>
    </div>
  );
}

function FixButton({ note: { fix }, look }: { note: Note; look: string }) {
  if (!fix || isInForce(fix)) return null;
  return (
    <button type="button" class={look} onClick={() => applyFix(fix)}>
      {fix.label}
    </button>
  );
}
