import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Option, OptionValue } from "../../shim/types.ts";
import { setOption } from "../state/actions.ts";
import type { Notation } from "../state/notation.ts";
import { EMPTY_ROW, fromRows, isFilled, looksWhole, type Row, toRows } from "../state/rows.ts";
import { usePause } from "./usePause.ts";

/** The rows of an option as they are being edited. Only filled rows reach the analysis. */
export function useRows(option: Option, value: OptionValue | undefined, notation: Notation) {
  const single = option.kind === "range";
  const withValue = (unfilled: Row[]) => {
    const all = [...toRows(option, value), ...unfilled];
    return single ? [all[0] ?? EMPTY_ROW] : all;
  };
  const rows = useSignal(withValue([]));
  const print = (of: Row[]) => JSON.stringify(fromRows(option, of));
  const outside = print(toRows(option, value));
  /** The value that the rows were last in step with, and whether they have been typed in since they were left. */
  const step = useRef({ agreed: outside, typing: false }).current;
  const pause = usePause(() => {
    Object.assign(step, { agreed: "", typing: false });
    rows.value = [];
  });

  const follow = () => {
    step.agreed = outside;
    rows.value = withValue(rows.value.filter((row) => !isFilled(row)));
  };
  useLayoutEffect(() => {
    if (!step.typing && outside !== step.agreed) follow();
  });

  /** Unless `final`, holds back what looks half typed. */
  const commit = (final: boolean) => {
    // Leaving a field that was not typed in changes nothing, whatever has happened to the analysis meanwhile.
    if (!step.typing) return;
    const filled = rows.value.filter(isFilled);
    const halfTyped = single && filled.length === 0 && rows.value.some((row) => row.from || row.to);
    const ready = !halfTyped && (final || filled.every((row) => looksWhole(row, notation)));
    if (ready && print(filled) !== step.agreed) {
      step.agreed = print(filled);
      setOption(option.name, fromRows(option, filled));
    }
    if (final) step.typing = false;
    pause.drop();
  };

  return {
    rows: rows.value,
    commit,
    edit(at: number, changes: Partial<Row>) {
      step.typing = true;
      rows.value = rows.value.map((row, i) => (i === at ? { ...row, ...changes } : row));
      pause.after(() => commit(false));
    },
    add() {
      rows.value = [...rows.value, EMPTY_ROW];
    },
    remove(at: number) {
      step.typing = true;
      rows.value = rows.value.filter((_, i) => i !== at);
      commit(true);
    },
  };
}
