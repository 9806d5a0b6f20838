import { useId } from "preact/hooks";
import type { ColumnReport, FileReport } from "../../shim/types.ts";
import { correct } from "../state/actions.ts";
import { entry } from "../state/analysis.ts";
import { analysis, inspection } from "../state/store.ts";
import { Scroller } from "../table/Scroller.tsx";

/** A table that is wide by period can have thousands of columns. */
const MOST_COLUMNS = 120;

/** A file's first rows, under each column's role. */
export function Preview({ report }: { report: FileReport }) {
  const all = report.columns ?? [];
  const columns = all.slice(0, MOST_COLUMNS);
  const id = useId();
  if (columns.length === 0) return null;
  return (
    <div class="data-table preview">
      <Scroller label={`The first rows of ${report.name}`}>
        <table>
          <thead>
            <tr>
              {columns.map((column, i) => (
                <th key={i} scope="col">
                  <span>{column.header || `Column ${i + 1}`}</span>
                  <RolePicker file={report.name} column={column} reason={`${id}-${i}`} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {report.preview?.map((cells, row) => (
              <tr key={row}>
                {columns.map((_, i) => (
                  <td key={i}>{cells[i]}</td>
                ))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              {columns.map((column, i) => (
                <td key={i} id={`${id}-${i}`}>
                  {sentence(column.reason)}
                </td>
              ))}
            </tr>
          </tfoot>
        </table>
      </Scroller>
      <p class="help">
        The first rows{all.length > columns.length && ` and ${columns.length} of ${all.length} columns`}. Under each
        header is the role that the column was given, and at its foot the reason.
      </p>
    </div>
  );
}

function sentence(clause = ""): string {
  return clause && `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

/** `reason` is the id of the element that says why the column has its role. */
function RolePicker({ file, column, reason }: { file: string; column: ColumnReport; reason: string }) {
  const roles = inspection.value?.roles ?? [];
  const corrected = entry(entry(analysis.value.read, file)?.roles ?? {}, column.key);
  const role = corrected ?? column.role;
  return (
    <select
      aria-label={`Role of ${column.key}`}
      aria-describedby={reason}
      class={corrected ? "corrected" : undefined}
      value={role}
      onChange={(event) => correct(file, { roles: { [column.key]: event.currentTarget.value } })}
    >
      {!roles.some(({ value }) => value === role) && <option value={role}>{role}</option>}
      {roles.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
