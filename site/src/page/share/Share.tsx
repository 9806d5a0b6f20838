import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { writeReport } from "../../report/write.tsx";
import { graunt } from "../../shim/index.ts";
import type { Method, Request, Result } from "../../shim/types.ts";
import { download } from "../download.ts";
import { Icon } from "../Icon.tsx";
import { analysis, inspection, phase } from "../state/store.ts";
import { tablesZip, zipOf } from "./archive.ts";
import { teachersCopy } from "./copy.ts";
import "./share.css";

export interface ShareProps {
  /** What gave `result`, with the files' bytes. */
  request: Request;
  result: Result;
  method: Method;
}

/** The ways to take a finished result away. */
export function Share({ request, result, method }: ShareProps) {
  const report = () =>
    writeReport({ request, result, method, inspection: inspection.value, example: analysis.value.example });
  const script = async () => zipOf((await graunt.export(request)).map(({ name, bytes }) => [name, new Blob([bytes])]));
  const withSettings = async () => teachersCopy([{ name: "analysis.graunt", bytes: await graunt.save(request) }]);
  const dataOnly = () => teachersCopy(request.files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) })));
  const stem = `graunt-${result.method}`;
  return (
    <section class="part" id="downloads">
      <h2>Report and downloads</h2>
      <div class="offers">
        <Offer
          title="Report"
          buttons={[{ id: "report", label: "Download the report", file: `${stem}-report.html`, make: report }]}
        >
          One file to print or hand in: the answer, charts, tables and method, with all that is needed to repeat it.
        </Offer>
        <Offer
          title="Tables"
          buttons={[
            {
              id: "tables",
              label: "Download all tables",
              file: `${stem}-tables.zip`,
              make: () => tablesZip(request, result),
            },
          ]}
        >
          Every table{"draws" in result.tables && " and every draw"} as CSV in one zip, with all their digits.
        </Offer>
        {method.export && (
          <Offer
            title={method.export}
            buttons={[{ id: "script", label: "Download the script", file: `${stem}-script.zip`, make: script }]}
          >
            A commented script, with its model and data, that does this analysis again in {method.export}.
          </Offer>
        )}
        <Offer
          title="Teacher’s copy"
          buttons={[
            { id: "copy", label: "Copy with these settings", file: "graunt.html", make: withSettings },
            { id: "data-copy", label: "Copy with data only", file: "graunt.html", make: dataOnly },
          ]}
        >
          Graunt itself as one file that opens with your data inside, and needs no network. Whoever has the file has the
          data.
        </Offer>
      </div>
    </section>
  );
}

interface Download {
  id: string;
  label: string;
  file: string;
  make: () => Promise<Blob>;
}

function Offer({ title, buttons, children }: { title: string; buttons: Download[]; children: ComponentChildren }) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState("");
  const save = async ({ file, make }: Download) => {
    // A result that is being replaced is not the result of the settings that the user sees.
    if (busy || phase.peek() !== "done") return;
    setBusy(true);
    setFailure("");
    try {
      download(file, await make());
    } catch (error) {
      setFailure(`${file} could not be made. ${error instanceof Error ? error.message : error}`);
    }
    setBusy(false);
  };
  return (
    <div class="offer">
      <h3>{title}</h3>
      <p class="caption">{children}</p>
      <div class="buttons">
        {buttons.map((each) => (
          <button
            key={each.id}
            type="button"
            class={each.id === "report" ? "primary" : undefined}
            data-download={each.id}
            aria-disabled={busy || phase.value !== "done"}
            onClick={() => save(each)}
          >
            <Icon name="save" />
            {each.label}
          </button>
        ))}
        <span class="aside" role="status">
          {busy && "Making the file…"}
        </span>
      </div>
      {failure && (
        <p class="caption fault" role="alert">
          {failure}
        </p>
      )}
    </div>
  );
}
