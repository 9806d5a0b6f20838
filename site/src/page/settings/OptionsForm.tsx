// The form that a method's option declarations make.

import type { Method, Option } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { groupBy } from "../groupBy.ts";
import { resetOptions } from "../state/actions.ts";
import { failure, given } from "../state/store.ts";
import { OptionField } from "./OptionField.tsx";

export function OptionsForm({ method }: { method: Method }) {
  const common = method.options.filter((option) => !option.section);
  const rare = method.options.filter((option) => option.section);
  return (
    <section class="group">
      <h3>Options</h3>
      <Fields options={common} />
      {groupBy(rare, (option) => option.section ?? "").map(([title, options]) => (
        <Section key={title} title={title} options={options} />
      ))}
      {Object.keys(given.value).length > 0 && (
        <button type="button" class="small reset-all" onClick={resetOptions}>
          Reset all options
        </button>
      )}
    </section>
  );
}

function Section({ title, options }: { title: string; options: Option[] }) {
  const changed = options.filter(({ name }) => name in given.value).length;
  const atFault = options.some(({ name }) => name === failure.value?.option);
  return (
    <Fold summary={[title, changed > 0 && <span key="changed" class="aside">{changed} changed</span>]} openOn={atFault && failure.value}>
      <Fields options={options} />
    </Fold>
  );
}

function Fields({ options }: { options: Option[] }) {
  return (
    <div class="fields">
      {options.map((option) => (
        <OptionField key={option.name} option={option} />
      ))}
    </div>
  );
}
