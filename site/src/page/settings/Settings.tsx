import { useEffect, useState } from "preact/hooks";
import { FileList } from "../files/FileList.tsx";
import { Icon } from "../Icon.tsx";
import { BY } from "../state/analysis.ts";
import { dimensions, failure, given, method } from "../state/store.ts";
import { DimensionPicker } from "./DimensionPicker.tsx";
import { MethodPicker } from "./MethodPicker.tsx";
import { OptionField } from "./OptionField.tsx";
import { OptionsForm } from "./OptionsForm.tsx";

function Pickers() {
  const by = method.value?.options.find(({ name }) => name === BY);
  if (dimensions.value.length === 0 && !(BY in given.value)) return null;
  return (
    <section class="group">
      <h3>Whose deaths</h3>
      {dimensions.value.map((dimension) => (
        <DimensionPicker key={dimension.name} dimension={dimension} />
      ))}
      {by && <OptionField option={by} />}
    </section>
  );
}

/** Stands beside the results. On a narrow screen the style sheet shows the button, and folds the rest behind it. */
export function Settings() {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    if (failure.value?.option) setOpen(true);
  }, [failure.value]);
  return (
    <section class={open ? "settings open" : "settings"} aria-label="Settings">
      <h2 class="unseen">Settings</h2>
      <button type="button" class="settings-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        Files and settings
        <Icon name="down" />
      </button>
      <div class="settings-body">
        <FileList />
        {method.value && <MethodPicker current={method.value} />}
        <Pickers />
        {method.value && <OptionsForm key={method.value.name} method={method.value} />}
      </div>
    </section>
  );
}
