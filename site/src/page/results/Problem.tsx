// What stands in the answer's place when there is none.

import type { GrauntFailure } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { DropZone } from "../files/DropZone.tsx";
import { DimensionPicker } from "../settings/DimensionPicker.tsx";
import {
  clashingLabels,
  dimensionAsked,
  fileAtFault,
  optionLabel,
  questionOf,
  reasonOf,
  remediesFor,
} from "../state/remedies.ts";
import { runAgain } from "../state/runner.ts";

export function Problem({ failure }: { failure: GrauntFailure }) {
  const clash = clashingLabels(failure);
  const dimension = clash ? undefined : dimensionAsked(failure);
  const label = optionLabel(failure.option);
  const question = questionOf(failure);
  const remedies = remediesFor(failure);
  const wantsFile = failure.incomplete && !dimension && !label && !failure.fixes?.length;
  return (
    <div class={failure.incomplete ? "problem question" : "problem"}>
      <div role="alert">
        <h2 class="kicker">{headingOf(failure)}</h2>
        {question ? (
          <p class="message asked">{question.text}</p>
        ) : (
          <p class="message">
            {clash && `${clash}. `}
            {label ? `${label}: ${reasonOf(failure)}` : failure.message}
          </p>
        )}
      </div>
      {Boolean(question?.offers.length) && (
        <div class="buttons">
          {question?.offers.map(({ label, apply }, i) => (
            <button key={label} type="button" class={i === 0 ? "primary" : undefined} onClick={apply}>
              {label}
            </button>
          ))}
          <span class="quiet">or choose one below</span>
        </div>
      )}
      {dimension && <DimensionPicker key={dimension.name} dimension={dimension} asking />}
      {wantsFile && <DropZone title="Drop the next file here" />}
      {remedies.length > 0 && (
        <div class="buttons">
          {remedies.map(({ label, apply }, i) => (
            <button key={label} type="button" class={i < (failure.fixes?.length ?? 0) ? "primary" : ""} onClick={apply}>
              {label}
            </button>
          ))}
        </div>
      )}
      {failure.detail && (
        <Fold summary="Details for a bug report">
          <pre>{failure.detail}</pre>
        </Fold>
      )}
      {!failure.incomplete && <p class="help">Your files and settings are kept.</p>}
    </div>
  );
}

function headingOf(failure: GrauntFailure): string {
  const { kind, incomplete, option, dimension } = failure;
  if (kind === "crashed") return "The calculation broke off";
  if (incomplete) return "One more step";
  if (fileAtFault(failure)) return "A file needs your attention";
  return option || dimension ? "A setting needs your attention" : "There is no answer yet";
}

export function Cancelled() {
  return (
    <div class="problem question">
      <h2 class="kicker">Cancelled</h2>
      <p class="message">The run was cancelled. Your files and settings are kept: change a setting, or run it again.</p>
      <div class="buttons">
        <button type="button" class="primary" onClick={runAgain}>
          Run again
        </button>
      </div>
    </div>
  );
}
