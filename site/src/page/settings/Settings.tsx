import { useEffect, useState } from "preact/hooks";
import { FileList } from "../files/FileList.tsx";
import { failure, inspection, method } from "../state/store.ts";
import { DimensionPicker } from "./DimensionPicker.tsx";
import { MethodPicker } from "./MethodPicker.tsx";
import { OptionsForm } from "./OptionsForm.tsx";

/** Stands beside the results. On a narrow screen the style sheet shows the button, and folds the rest behind it. */
export function Settings() {
  const [open, setOpen] = useState(false);
  const dimensions = inspection.value?.dimensions.filter((each) => each.labels.length > 1 || each.required) ?? [];
  useEffect(() => {
    if (failure.value?.option) setOpen(true);
  }, [failure.value]);
  return (
    <section class={open ? "settings open" : "settings"} aria-label="Settings">
      <h2 class="unseen">Settings</h2>
      <button type="button" class="settings-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        Files and settings
      </button>
      <div class="settings-body">
        <FileList />
        {dimensions.length > 0 && (
          <section class="group">
            <h3>Whose deaths</h3>
            {dimensions.map((dimension) => (
              <DimensionPicker key={dimension.name} dimension={dimension} />
            ))}
          </section>
        )}
        {method.value && <MethodPicker current={method.value} />}
        {method.value && <OptionsForm key={method.value.name} method={method.value} />}
      </div>
    </section>
  );
}
