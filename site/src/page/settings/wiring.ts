import type { Option, OptionValue } from "../../shim/types.ts";

/** What ties a control to its label and help. */
export interface Wiring {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

export interface ControlProps {
  option: Option;
  value?: OptionValue;
  wiring: Wiring;
}

/** For a control of several fields, which takes the focus as a whole. */
export function groupWiring({ label }: Option, wiring: Wiring) {
  return { id: wiring.id, "aria-label": label, "aria-describedby": wiring["aria-describedby"], tabIndex: -1 };
}
