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
