import { useState } from "preact/hooks";
import { fixed } from "../../format.ts";

/** One page of a list, and the controls that turn it. A change of `resetOn` goes back to the first page. */
export function usePages<T>(all: T[], size: number, resetOn: string) {
  const [wanted, turn] = useState({ page: 0, resetOn });
  const lastPage = Math.max(0, Math.ceil(all.length / size) - 1);
  const page = wanted.resetOn === resetOn ? Math.min(wanted.page, lastPage) : 0;
  const first = page * size;
  const shown = all.slice(first, first + size);
  const turns = { First: 0, Previous: Math.max(0, page - 1), Next: Math.min(lastPage, page + 1), Last: lastPage };
  const pager = lastPage > 0 && (
    <div class="pager">
      <span aria-live="polite">
        Rows {fixed(first + 1, 0)} to {fixed(first + shown.length, 0)} of {fixed(all.length, 0)}
      </span>
      <span class="buttons">
        {Object.entries(turns).map(([label, to]) => (
          // A disabled button would drop the keyboard's focus on reaching either end.
          <button
            key={label}
            type="button"
            class="small"
            aria-disabled={to === page}
            onClick={() => turn({ page: to, resetOn })}
          >
            {label}
          </button>
        ))}
      </span>
    </div>
  );
  return { first, shown, pager };
}
