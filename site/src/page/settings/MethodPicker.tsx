import type { Method } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { groupBy } from "../groupBy.ts";
import { chooseMethod } from "../state/actions.ts";
import { inspection, methods } from "../state/store.ts";

/** A comparison, the manual and the command know a method by its short name. */
function fullName({ name, title }: Method): string {
  return title.toLowerCase().includes(name) ? title : `${title} (${name})`;
}

export function MethodPicker({ current }: { current: Method }) {
  const lacks = inspection.value?.lacks ?? {};
  const unserved = methods.filter(({ name }) => name in lacks && name !== current.name);
  return (
    <section class="group">
      <h3>
        <label for="method">Method</label>
      </h3>
      <select
        id="method"
        value={current.name}
        aria-describedby="method-summary"
        onChange={(event) => chooseMethod(event.currentTarget.value)}
      >
        {groupBy(methods, ({ question }) => question).map(([question, members]) => (
          <optgroup key={question} label={question}>
            {members.map((each) => (
              <option key={each.name} value={each.name}>
                {unserved.includes(each) ? `${fullName(each)}: needs more` : fullName(each)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <p id="method-summary" class="help">
        {current.summary}
      </p>
      {unserved.length > 0 && (
        <Fold summary="What other methods need">
          <dl class="lacks">
            {unserved.map(({ name, title }) => (
              <div key={name}>
                <dt>{title}</dt>
                <dd>{lacks[name]}</dd>
              </div>
            ))}
          </dl>
        </Fold>
      )}
    </section>
  );
}
