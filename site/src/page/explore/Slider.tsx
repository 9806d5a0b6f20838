import type { Slider as Bounds, OptionValue } from "../../shim/types.ts";
import { slide } from "./slide.ts";

interface Props {
  name: string;
  label: string;
  bounds: Bounds;
  value?: OptionValue;
}

export function Slider({ name, label, bounds, value }: Props) {
  const isNumber = Number.isFinite(Number(value));
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={isNumber ? undefined : String(value)}
      {...bounds}
      value={isNumber ? Number(value) : 0}
      onInput={(event) => slide(name, event.currentTarget.valueAsNumber)}
    />
  );
}
