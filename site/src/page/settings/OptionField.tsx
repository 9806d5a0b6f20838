// One option: its label, the control for its kind, its help, and the way back to its default.

import type { Option, OptionValue } from "../../shim/types.ts";
import { Slider } from "../explore/Slider.tsx";
import { moving } from "../explore/slide.ts";
import { optionValue, setOption } from "../state/actions.ts";
import { boundsOf, fromText, isWhole, notationOf, toText } from "../state/notation.ts";
import { reasonOf } from "../state/remedies.ts";
import { failure, given, inspection } from "../state/store.ts";
import { DimensionSelect } from "./DimensionSelect.tsx";
import { GroupRows } from "./GroupRows.tsx";
import { LabelTicks } from "./LabelTicks.tsx";
import { RangeRows } from "./RangeRows.tsx";
import { TextInput } from "./TextInput.tsx";
import type { ControlProps, Wiring } from "./wiring.ts";

/** `beside` names the chart where this is a second field for the option. */
export function OptionField({ option, beside }: { option: Option; beside?: string }) {
  const { name, kind, label } = option;
  const id = `${beside ?? "option"}-${name}`;
  const value = moving.value?.name === name ? moving.value.value : optionValue(name);
  const isGiven = name in given.value;
  const fault = failure.value?.option === name ? failure.value : undefined;
  const hasRows = ["range", "ranges", "windows", "labels", "groups"].includes(kind);
  const wiring: Wiring = { id, "aria-describedby": `${id}-help`, "aria-invalid": Boolean(fault) };
  const reset = () => {
    setOption(name, null);
    document.getElementById(id)?.focus();
  };
  const control = <Control option={option} value={value} wiring={wiring} />;
  return (
    <div
      class={fault ? "field at-fault" : "field"}
      {...{ [beside ? "data-control" : "data-option"]: name }}
      data-kind={kind}
    >
      <div class="field-head">
        {kind === "switch" && control}
        {hasRows ? <span class="label">{label}</span> : <label for={id}>{label}</label>}
        {isGiven && (
          <button type="button" class="link" aria-label={`Reset ${label}`} onClick={reset}>
            Reset
          </button>
        )}
        {!isGiven && option.otherwise && value !== undefined && value !== "" && (
          <span class="aside" title={`Unless you change it: ${option.otherwise}`}>
            automatic
          </span>
        )}
      </div>
      {option.slider ? (
        <div class="with-slider">
          <Slider name={name} label={label} bounds={option.slider} value={value} />
          {control}
        </div>
      ) : (
        kind !== "switch" && control
      )}
      <div id={`${id}-help`}>
        {fault && <p class="help fault">{reasonOf(fault)}</p>}
        <p class="help">{option.help}</p>
      </div>
    </div>
  );
}

function Control({ option, value, wiring }: ControlProps) {
  const set = (next: OptionValue | null) => setOption(option.name, next);
  const notation = notationOf(option, inspection.value?.timeline);
  switch (option.kind) {
    case "switch":
      return (
        <input
          {...wiring}
          type="checkbox"
          checked={value === true}
          onChange={(event) => set(event.currentTarget.checked)}
        />
      );
    case "choice":
      return (
        <select {...wiring} value={toText(value)} onChange={(event) => set(event.currentTarget.value || null)}>
          {!option.choices?.some((choice) => choice.value === value) && (
            <option value={toText(value)}>{toText(value) || option.otherwise}</option>
          )}
          {option.choices?.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      );
    case "dimension":
      return (
        <DimensionSelect option={option} names={[value ?? []].flat().map(String).filter(Boolean)} wiring={wiring} />
      );
    case "labels":
      return <LabelTicks option={option} value={value} wiring={wiring} />;
    case "groups":
      return <GroupRows option={option} value={value} wiring={wiring} />;
    case "range":
    case "ranges":
    case "windows":
      return <RangeRows option={option} value={value} notation={notation} wiring={wiring} />;
    case "integer":
    case "number":
    case "moment":
    case "moments": {
      const isNone = option.kind === "moments" && value !== undefined;
      const format = option.kind === "moment" ? notation.placeholder : undefined;
      return (
        <TextInput
          {...wiring}
          title={boundsOf(option)}
          inputMode={option.kind === "moment" ? notation.inputMode : undefined}
          placeholder={isNone ? "none" : (format ?? option.otherwise ?? toText(option.default ?? undefined))}
          text={toText(value)}
          isWhole={(text) => isWhole(option, notation, text)}
          commit={(text) => set(fromText(option, text))}
        />
      );
    }
  }
}
