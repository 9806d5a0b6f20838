// The last few results, so that Undo and Redo need not work them out again.

import type { Inspection, Result } from "../../shim/types.ts";
import type { Analysis } from "./analysis.ts";

const MAX_RESULTS = 8;
const MAX_BYTES = 64 * 2 ** 20;

interface Finding {
  inspection: Inspection;
  result: Result;
}

/** The least recently shown comes first. */
const findings = new Map<Analysis, Finding>();

export const cachedFinding = (analysis: Analysis) => findings.get(analysis);
export const clearFindings = () => findings.clear();

export function cacheFinding(analysis: Analysis, finding: Finding): void {
  findings.delete(analysis);
  findings.set(analysis, finding);
  for (const oldest of findings.keys()) {
    const bytes = [...findings.values()].reduce((sum, { result }) => sum + sizeOf(result), 0);
    if (findings.size <= MAX_RESULTS && bytes <= MAX_BYTES) break;
    findings.delete(oldest);
  }
}

/** All of a result's numbers lie in one buffer. */
function sizeOf({ tables }: Result): number {
  const columns = Object.values(tables).flatMap((table) => table.columns);
  return columns.find((column) => column.type === "number")?.values.buffer.byteLength ?? 0;
}
