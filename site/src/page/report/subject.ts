import type { Inspection, Method, Request, Result, Simulation } from "../../shim/types.ts";
import type { Provenance } from "../publish/provenance.ts";

/** What a report is about. */
export interface Subject {
  request: Request;
  result: Result;
  method: Method;
  provenance: Provenance;
  inspection?: Inspection;
  /** Set where the files are a simulated example's. */
  example?: Omit<Simulation, "request">;
}
