import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { SettingInput } from "./SettingInput.tsx";
import { usePause } from "./usePause.ts";
import type { Wiring } from "./wiring.ts";

interface Props extends Partial<Wiring> {
  text: string;
  placeholder?: string;
  title?: string;
  inputMode?: "numeric";
  /** Whether a pause in typing may commit the text. Enter and leaving the field always do. */
  isWhole: (text: string) => boolean;
  commit: (text: string) => void;
}

/** A field that shows what is being typed, whatever a re-run does to `text` meanwhile. */
export function TextInput({ text, isWhole, commit, ...attributes }: Props) {
  const draft = useSignal<string | undefined>(undefined);
  /** The draft has not been committed yet. */
  const pending = useRef(false);
  const pause = usePause(() => {
    pending.current = false;
    draft.value = undefined;
  });
  const flush = () => {
    if (pending.current && draft.value !== undefined) commit(draft.value);
    pending.current = false;
  };
  const type = (typed: string) => {
    draft.value = typed;
    pending.current = true;
    pause.after(() => isWhole(typed) && flush());
  };
  const finish = () => {
    flush();
    draft.value = undefined;
    pause.drop();
  };
  return (
    <SettingInput
      {...attributes}
      value={draft.value ?? text}
      onInput={(event) => type(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={(event) => event.key === "Enter" && finish()}
    />
  );
}
