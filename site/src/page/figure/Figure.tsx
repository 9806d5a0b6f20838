// The one component for every method's charts. What it draws is worked out by the plain functions of charts/.

import type { ComponentChildren } from "preact";
import { useContext, useId, useMemo, useState } from "preact/hooks";
import { atFrame } from "../../charts/frames.ts";
import { legendOf } from "../../charts/legend.ts";
import { lookOf } from "../../charts/look.ts";
import { isTime, modelOf } from "../../charts/model.ts";
import { PALETTES } from "../../charts/palette.ts";
import type { Chart } from "../../shim/types.ts";
import { ProvenanceContext, titleOf } from "../publish/provenance.ts";
import { useRemembered } from "../useRemembered.ts";
import { LegendList } from "./LegendList.tsx";
import { Player } from "./Player.tsx";
import { Plots } from "./Plots.tsx";
import type { RangeAction } from "./RangeOffer.tsx";
import { theme } from "./surroundings.ts";
import { Tools } from "./Tools.tsx";
import { useZoom } from "./useZoom.ts";
import { ViewSwitch } from "./ViewSwitch.tsx";
import "./figure.css";
import "./plots.css";

export type { RangeAction };

interface Props {
  /** The charts that share an id. One is shown at a time. */
  views: Chart[];
  /** Offered, beside zooming, for a range that is dragged out on an axis of dates or weeks. */
  rangeActions?: RangeAction[];
  /** Stands under the caption. */
  footnote?: ComponentChildren;
  /** Stands between the plot and its caption. */
  controls?: (chart: Chart) => ComponentChildren;
}

export function Figure({ views, rangeActions = [], footnote, controls }: Props) {
  const names = views.map(({ view, title }) => view || title);
  // The choice is kept by name, so that it outlasts a re-run that adds or drops views.
  const [chosen, choose] = useRemembered(`figure ${views[0]?.id}`, { index: 0, name: names[0] });
  const index = names[chosen.index] === chosen.name ? chosen.index : Math.max(0, names.indexOf(chosen.name ?? ""));
  const chart = views[index];
  if (!chart) return null;
  return (
    <View chart={chart} actions={isTime(chart.x) ? rangeActions : []} footnote={footnote} controls={controls}>
      <ViewSwitch
        names={names}
        current={index}
        label={`View of “${chart.title}”`}
        choose={(i) => choose({ index: i, name: names[i] })}
      />
    </View>
  );
}

interface ViewProps extends Pick<Props, "footnote" | "controls"> {
  chart: Chart;
  actions: RangeAction[];
  children: ComponentChildren;
}

function View({ chart: whole, actions, footnote, controls, children }: ViewProps) {
  const [wantedFrame, showFrame] = useRemembered(`frame ${whole.id}`, Infinity);
  const frame = Math.min(wantedFrame, (whole.frames?.length ?? 0) - 1);
  const chart = useMemo(() => atFrame(whole, frame), [whole, frame]);
  const title = useId();
  const provenance = useContext(ProvenanceContext);
  const model = modelOf(chart);
  const zoom = useZoom(model);
  const [wanted, pick] = useState<string>();
  const picked = model.series.some(({ label, tone }) => tone === "group" && label === wanted) ? wanted : undefined;
  const palette = PALETTES[theme.value];
  const look = useMemo(() => lookOf(model, palette, picked), [model, palette, picked]);
  const legend = useMemo(() => legendOf(model, look), [model, look]);
  return (
    <figure class="chart" data-chart={chart.id} aria-labelledby={title}>
      <div class="chart-top">
        <div class="chart-head">
          <h3 id={title}>{titleOf(chart, provenance)}</h3>
          {children}
        </div>
        <LegendList legend={legend} picked={picked} pick={pick} />
      </div>
      <div>
        <Plots model={model} look={look} zoom={zoom} actions={actions} />
        {whole.frames && <Player names={whole.frames} frame={frame} show={showFrame} />}
        {controls?.(whole)}
        {whole.caption && <p class="chart-caption">{whole.caption}</p>}
        {footnote}
        <Tools chart={chart} zoom={zoom} picked={picked} takesRanges={actions.length > 0} />
      </div>
    </figure>
  );
}
