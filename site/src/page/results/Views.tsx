// All that stands under the answer, one view at a time. The engine declares the views, and the page adds two of its own.

import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Method } from "../../shim/types.ts";
import { Understood } from "../files/Understood.tsx";
import { League } from "../league/League.tsx";
import { PinButton, Pinned } from "../pins/Pinned.tsx";
import { pinOf } from "../pins/pins.ts";
import { ProvenanceContext, provenanceOf } from "../publish/provenance.ts";
import { Share } from "../share/Share.tsx";
import { openGroup } from "../state/actions.ts";
import { requestFor } from "../state/analysis.ts";
import { presentation } from "../state/presentation.ts";
import { fileAtFault } from "../state/remedies.ts";
import { type Finished, failure, inspection } from "../state/store.ts";
import { showView, wantedView } from "../state/view.ts";
import { About } from "./About.tsx";
import { Charts, rangeActions } from "./Charts.tsx";
import { Offers } from "./Offers.tsx";
import { Tables } from "./Tables.tsx";
import { PANEL_ID, type Tab, tabId, ViewTabs } from "./ViewTabs.tsx";

interface Props {
  shown: Finished;
  method: Method;
  /** More of the result is to come. */
  unfinished: boolean;
}

export function Views({ shown, method, unfinished }: Props) {
  const { result, analysis } = shown;
  const top = useRef<HTMLDivElement>(null);
  const pins = presentation.value.pins ?? [];
  const provenance = useMemo(
    () => provenanceOf(result, method.title, analysis.files, Boolean(analysis.example)),
    [shown, method],
  );
  const pin = useMemo(
    () => pinOf({ request: requestFor(analysis, method), result, method, provenance, inspection: inspection.peek() }),
    [provenance],
  );
  const tabs: Tab[] = [
    ...result.views,
    ...(pins.length > 0 ? [{ name: "pinned", title: `Pinned (${pins.length})` }] : []),
    { name: "downloads", title: "Downloads" },
  ];
  const view = (tabs.find(({ name }) => name === wantedView.value) ?? tabs[0])?.name ?? "";
  const lead = result.views.find(({ name }) => name === view)?.lead;
  useEffect(() => {
    if (failure.value && fileAtFault(failure.value)) showView("data");
  }, [failure.value]);
  const choose = (name: string) => {
    showView(name);
    // The row of views stays in sight over a long view, and the next one opens at its top.
    const above = top.current?.getBoundingClientRect().top ?? 0;
    if (above < 0) window.scrollBy({ top: above, behavior: "instant" });
  };
  return (
    <div ref={top} class="views">
      <div class="view-bar">
        <ViewTabs tabs={tabs} current={view} choose={choose} />
        {pin && !unfinished && <PinButton pin={pin} />}
      </div>
      <ProvenanceContext.Provider value={provenance}>
        <div key={view} id={PANEL_ID} class="view" role="tabpanel" aria-labelledby={tabId(view)}>
          {lead && <p class="view-lead">{lead}</p>}
          {view === "groups" && <League result={result} open={openGroup} rangeActions={rangeActions.value} />}
          {view === "data" && <Understood />}
          <Offers offers={result.offers?.filter((offer) => offer.in === view)} />
          <Charts result={result} view={view} />
          <Tables result={result} view={view} />
          {view === "model" && <About method={method} heading="About the method" />}
          {view === "pinned" && <Pinned pins={pins} current={unfinished ? undefined : pin} />}
          {view === "downloads" && <Share result={result} method={method} />}
        </div>
      </ProvenanceContext.Provider>
    </div>
  );
}
