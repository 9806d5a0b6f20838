import { computed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Moment, Result } from "../../shim/types.ts";
import { ChartControls } from "../explore/ChartControls.tsx";
import { Figure } from "../figure/Figure.tsx";
import { groupBy } from "../groupBy.ts";
import { Explain } from "../learn/Explain.tsx";
import { firstUses } from "../learn/terms.ts";
import { wordsOfChart } from "../learn/wording.ts";
import { addRange } from "../state/actions.ts";
import { method } from "../state/store.ts";

/** The options that a range dragged out on a chart can be added to. */
const RANGE_OPTIONS = { windows: "Add as window", exclude: "Leave out of the baseline" };

export const rangeActions = computed(() =>
  Object.entries(RANGE_OPTIONS)
    .filter(([name]) => method.value?.options.some((option) => option.name === name))
    .map(([name, label]) => ({ label, apply: (from: Moment, to: Moment) => addRange(name, from, to) })),
);

/** The charts of one view, but for the heat map that the league table draws. */
export function Charts({ result, view }: { result: Result; view: string }) {
  const actions = rangeActions.value;
  // Kept between renders, so that a chart is redrawn only when it changes.
  return useMemo(() => {
    const charts = result.charts.filter((chart) => chart.in === view && chart.id !== result.league?.heat_map);
    const figures = groupBy(charts, (chart) => chart.id);
    const uses = firstUses(figures.map(([, views]) => views.map(wordsOfChart).join("\n")));
    const termsOf = (id: string) => uses[figures.findIndex(([other]) => other === id)];
    return (
      <>
        {groupBy(charts, (chart) => chart.section ?? "").map(([section, members]) => (
          <section key={section} class="part pictures">
            <h2 class={section ? undefined : "unseen"}>{section || "Charts"}</h2>
            <div class="figures">
              {groupBy(members, (chart) => chart.id).map(([id, views]) => (
                <div key={id} class={views[0]?.half ? "half" : undefined}>
                  <Figure
                    views={views}
                    rangeActions={actions}
                    footnote={<Explain terms={termsOf(id)} />}
                    controls={(chart) => <ChartControls chart={chart} />}
                  />
                </div>
              ))}
            </div>
          </section>
        ))}
      </>
    );
  }, [result, view, actions]);
}
