// Lays findings out as a table.

/** A value that is not a number meets no budget. */
export function meetsBudget({ value, atMost = Infinity, atLeast = -Infinity }) {
  return value <= atMost && value >= atLeast;
}

function budget({ atMost, atLeast }) {
  if (atMost !== undefined) return `at most ${atMost}`;
  return atLeast === undefined ? "" : `at least ${atLeast}`;
}

function line(name, measure, value, unit, limit, verdict) {
  return [name.padEnd(26), measure.padEnd(42), value.padStart(8), unit.padEnd(10), limit.padEnd(13), verdict]
    .join(" ")
    .trimEnd();
}

export const header = line("Case", "Measure", "Value", "", "Budget", "Met");

export function formatFindings(name, findings) {
  const lines = findings.map((finding, index) => {
    const value = finding.value.toLocaleString("en-GB", { maximumSignificantDigits: 3 });
    const verdict = meetsBudget(finding) ? "yes" : "NO";
    return line(
      index === 0 ? name : "",
      finding.measure,
      value,
      finding.unit,
      budget(finding),
      budget(finding) && verdict,
    );
  });
  return lines.join("\n");
}
