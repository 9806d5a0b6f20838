import { useCallback, useContext, useState } from "preact/hooks";
import { composePicture, type PictureOptions } from "../../charts/picture/compose.ts";
import { toPng, toSvg } from "../../charts/picture/files.ts";
import type { Chart, Table } from "../../shim/types.ts";
import { download } from "../download.ts";
import { pictureSize, pictureTheme, SIZES } from "./format.ts";
import { PictureEditor } from "./PictureEditor.tsx";
import { chartStem, ProvenanceContext, pictureWords } from "./provenance.ts";
import { readingCsv } from "./sheets.ts";
import { useWhenCurrent } from "./useWhenCurrent.ts";
import "./publish.css";

interface Saved extends Pick<PictureOptions, "view" | "picked"> {
  chart: Chart;
  /** The chart's numbers. Without it, there is no button for CSV. */
  table?: () => Table;
}

/** The buttons that save a chart, and the panel that one of them opens below. */
export function useSaving({ chart, view, picked, table }: Saved) {
  const provenance = useContext(ProvenanceContext);
  const [editing, setEditing] = useState(false);
  const [failure, setFailure] = useState("");
  const { title, subject, source } = pictureWords(chart, provenance);
  const [size, theme] = [SIZES[pictureSize.value], pictureTheme.value];
  const compose = useCallback(
    () => composePicture(chart, { ...size, theme, view, picked, title, subject, source }),
    [chart, size, theme, view, picked, title, subject, source],
  );
  const button = (kind: string, what: string, make: () => Blob | Promise<Blob>) => {
    const save = async () => {
      try {
        download(`${chartStem(chart, provenance)}.${kind.toLowerCase()}`, await make());
        setFailure("");
      } catch (error) {
        setFailure(error instanceof Error ? error.message : String(error));
      }
    };
    return <SaveButton kind={kind} what={what} save={save} />;
  };
  return {
    buttons: (
      <>
        <button type="button" aria-expanded={editing} onClick={() => setEditing(!editing)}>
          Edit picture
        </button>
        {button("SVG", "chart", () => new Blob([toSvg(compose())], { type: "image/svg+xml" }))}
        {button("PNG", "chart", () => toPng(compose()))}
        {table && button("CSV", "chart data", () => readingCsv({ ...table(), title }, provenance))}
      </>
    ),
    panel: (
      <>
        {failure && (
          <p class="fault" role="alert">
            {failure}
          </p>
        )}
        {editing && <PictureEditor chart={chart} compose={compose} />}
      </>
    ),
  };
}

function SaveButton({ kind, what, save }: { kind: string; what: string; save(): void }) {
  return (
    <button type="button" aria-label={`Save ${what} as ${kind}`} {...useWhenCurrent(save)}>
      {kind}
    </button>
  );
}
