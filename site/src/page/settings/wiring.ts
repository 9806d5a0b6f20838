/** What ties a control to its label and help. */
export interface Wiring {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}
