// The form that a method's option declarations make.

import type { Method, Option } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { groupBy } from "../groupBy.ts";
import { Explain } from "../learn/Explain.tsx";
import { firstUses } from "../learn/terms.ts";
import { resetOptions } from "../state/actions.ts";
import { BY } from "../state/analysis.ts";
import { failure, given } from "../state/store.ts";
import { OptionField } from "./OptionField.tsx";

export function OptionsForm({ method }: { method: Method }) {
  const options = method.options.filter(({ name }) => name !== BY);
  const common = options.filter((option) => !option.section);
  const rare = options.filter((option) => option.section);
  return (
    <section class="group">
      <div class="group-head">
        <h3>Options</h3>
        {Object.keys(given.value).length > 0 && (
          <button type="button" class="link" onClick={resetOptions}>
            Reset all
          </button>
        )}
      </div>
      <Fields options={common} />
      <div class="sections">
        {groupBy(rare, (option) => option.section ?? "").map(([title, members]) => (
          <Section key={title} title={title} options={members} />
        ))}
      </div>
    </section>
  );
}

function Section({ title, options }: { title: string; options: Option[] }) {
  const changed = options.filter(({ name }) => name in given.value).length;
  const atFault = options.some(({ name }) => name === failure.value?.option);
  return (
    <Fold
      summary={[
        title,
        changed > 0 && (
          <span key="changed" class="aside">
            {changed} changed
          </span>
        ),
      ]}
      openOn={(atFault && failure.value) || changed}
      eager
    >
      <Explain terms={firstUses([[title, ...options.map(({ label }) => label)].join("\n")])[0]} />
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
