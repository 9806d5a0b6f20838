import type { ComponentProps } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

type Props = Omit<ComponentProps<"input">, "type" | "role" | "list"> & { value: string };

/**
 * A text box whose value a run may fill in. A user who was about to type over the whole text still is, since browsers
 * would put the caret after the new value and join the two.
 */
export function SettingInput(props: Props) {
  const box = useRef<HTMLInputElement>(null);
  const shown = box.current;
  const isReplacedUnderUser =
    shown !== null &&
    shown === document.activeElement &&
    shown.value !== props.value &&
    shown.selectionStart === 0 &&
    shown.selectionEnd === shown.value.length;
  useLayoutEffect(() => {
    if (isReplacedUnderUser) shown.select();
  });
  return <input {...props} ref={box} type="text" autocomplete="off" spellcheck={false} />;
}
