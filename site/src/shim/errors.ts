import type { FailureKind, Fix, GrauntFailure, Refusal } from "./types.ts";

/** What a call rejects with, unless it was aborted. */
export class GrauntError extends Error implements GrauntFailure {
  override readonly name = "GrauntError";
  readonly kind: FailureKind;
  declare readonly file?: string;
  declare readonly line?: number;
  declare readonly option?: string;
  declare readonly dimension?: string;
  declare readonly incomplete?: boolean;
  declare readonly fixes?: Fix[];
  declare readonly detail?: string;

  constructor(kind: FailureKind, { message, ...fields }: Refusal & { detail?: string }) {
    super(message);
    this.kind = kind;
    Object.assign(this, fields);
  }
}

export function refusal(message: string): GrauntError {
  return new GrauntError("refused", { message });
}

export function unavailable(reason: string, cause?: unknown): GrauntError {
  return new GrauntError("crashed", {
    message: `Graunt's engine could not start: ${reason}`,
    detail: cause?.toString(),
  });
}

/** Explains, from its last words, why the engine stopped. */
export function crash(detail: string): GrauntError {
  const message = /out of memory|allocation failed|cannot allocate|could not allocate/i.test(detail)
    ? "Graunt ran out of memory for this analysis. Use smaller files or fewer draws, or close other tabs and programs, and run it again."
    : "Graunt's engine stopped unexpectedly. This is a fault in Graunt, not in your files. Run it again, or change a setting.";
  return new GrauntError("crashed", { message, detail });
}

export function aborted(): DOMException {
  return new DOMException("The call was cancelled.", "AbortError");
}
