import { useMemo, useState } from "preact/hooks";
import type { Pin } from "../../shim/types.ts";
import { Figure } from "../figure/Figure.tsx";
import { Icon } from "../Icon.tsx";
import { ProvenanceContext } from "../publish/provenance.ts";
import { useWhenCurrent } from "../publish/useWhenCurrent.ts";
import { present, presentation } from "../state/presentation.ts";
import { tell, warn } from "../state/store.ts";
import { showView } from "../state/view.ts";
import { DataTable } from "../table/DataTable.tsx";
import { WindowSelect } from "../table/WindowSelect.tsx";
import { isSameRun, jointProvenance, MAX_PINS, pinCharts, pinTable, windowsOf, withPin } from "./pins.ts";

export function PinButton({ pin }: { pin: Pin }) {
  const pins = presentation.value.pins ?? [];
  const pinned = pins.find((other) => isSameRun(other, pin));
  const press = useWhenCurrent(() => {
    if (!pinned && pins.length >= MAX_PINS) warn(`${MAX_PINS} results are pinned already. Unpin one first.`);
    else if (!pinned) present({ pins: withPin(pins, pin) });
    showView("pinned");
  });
  return (
    <button type="button" class="small pin" title="Keep this result, to set it beside the next" {...press}>
      <Icon name="pin" />
      {pinned ? `Pinned as ${pinned.name}` : "Pin this result"}
    </button>
  );
}

function unpin(pin: Pin): void {
  present({ pins: presentation.value.pins?.filter((other) => other !== pin) });
  const restore = () => {
    const pins = presentation.value.pins ?? [];
    if (pins.some((other) => isSameRun(other, pin))) return;
    const isNameFree = pins.every(({ name }) => name !== pin.name);
    present({ pins: (isNameFree ? [...pins, pin] : withPin(pins, pin)).sort((a, b) => a.name.localeCompare(b.name)) });
  };
  tell({ text: `Result ${pin.name} is no longer pinned.`, offers: [{ label: "Pin it again", apply: restore }] });
}

/** The pinned results, and under them the one in view. */
export function Pinned({ pins, current }: { pins: Pin[]; current?: Pin }) {
  const runs = useMemo(
    () => (current && !pins.some((pin) => isSameRun(pin, current)) ? [...pins, current] : pins),
    [pins, current],
  );
  const [wanted, setWindow] = useState("");
  const windows = windowsOf(runs);
  const window = windows.includes(wanted) ? wanted : (windows[0] ?? "");
  const { provenance, charts, table } = useMemo(
    () => ({
      provenance: jointProvenance(runs, window),
      charts: pinCharts(runs, window),
      table: pinTable(runs, window),
    }),
    [runs, window],
  );
  return (
    <ProvenanceContext.Provider value={provenance}>
      <section class="part pinned">
        <h2 class="unseen">Pinned results</h2>
        <p class="caption">
          {runs.length === 1
            ? "Now change a setting, the method or the files: the new result will stand beside this one. "
            : ""}
          Pinned results are saved with the analysis.
        </p>
        <div class="buttons">
          <WindowSelect windows={windows} current={window} choose={setWindow} />
          <div class="chips">
            {pins.map((pin) => (
              <button key={pin.name} type="button" onClick={() => unpin(pin)}>
                Unpin {pin.name}
                <Icon name="close" />
              </button>
            ))}
          </div>
        </div>
        <Figure views={charts} />
        <div class="table-block" data-table="pinned">
          <h3>The figures, and the settings that differ</h3>
          <DataTable table={table} />
        </div>
      </section>
    </ProvenanceContext.Provider>
  );
}
