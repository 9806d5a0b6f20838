import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { graunt } from "../../shim/index.ts";
import type { Method, Result } from "../../shim/types.ts";
import { download } from "../download.ts";
import { Icon } from "../Icon.tsx";
import { fileStem, provenanceOf } from "../publish/provenance.ts";
import type { Subject } from "../report/subject.ts";
import { writeReport } from "../report/write.tsx";
import { BY, requestFor } from "../state/analysis.ts";
import { toSave } from "../state/presentation.ts";
import { given, inspection, methodNamed, phase, settledResult } from "../state/store.ts";
import { tablesZip, zipOf } from "./archive.ts";
import { teachersCopy } from "./copy.ts";
import "./share.css";

interface Download {
  id: string;
  label: string;
  /** Ends the file's name. */
  suffix: string;
  make: (subject: Subject) => Promise<Blob>;
}

const REPORT: Download = { id: "report", label: "Download the report", suffix: "report.html", make: writeReport };
const TABLES: Download = {
  id: "tables",
  label: "Download all tables",
  suffix: "tables.zip",
  make: tablesZip,
};
const SCRIPT: Download = {
  id: "script",
  label: "Download the script",
  suffix: "script.zip",
  make: async ({ request }) =>
    zipOf((await graunt.export(request)).map(({ name, bytes }) => [name, new Blob([bytes])])),
};
const COPY: Download = {
  id: "copy",
  label: "Copy with these settings",
  suffix: "with-settings.html",
  make: async ({ request }) =>
    teachersCopy([{ name: "analysis.graunt", bytes: await graunt.save({ ...request, presentation: toSave() }) }]),
};
const DATA_COPY: Download = {
  id: "data-copy",
  label: "Copy with data only",
  suffix: "data-only.html",
  make: ({ request }) => teachersCopy(request.files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) }))),
};

/** The ways to take a finished result away. */
export function Share({ result, method }: { result: Result; method: Method }) {
  return (
    <section class="part" id="downloads">
      <h2 class="unseen">Report and downloads</h2>
      <div class="offers">
        <Offer title="Report" buttons={[REPORT]}>
          One file to print or hand in: the answer, charts, tables and method, with all that is needed to repeat it.
        </Offer>
        <Offer title="Tables" buttons={[TABLES]}>
          Every table{"draws" in result.tables && " and every draw"} as CSV in one zip, with all their digits.
        </Offer>
        {method.export && (
          <Offer title={method.export} buttons={[SCRIPT]}>
            A commented script, with its model and data, that does this analysis again in {method.export}.
            {BY in given.value && " It covers the whole: the groups side by side are left out."}
          </Offer>
        )}
        <Offer title="Teacher’s copy" buttons={[COPY, DATA_COPY]}>
          Graunt itself as one file that opens with your data inside, and needs no network. Whoever has the file has the
          data.
        </Offer>
      </div>
    </section>
  );
}

/** A click may itself commit what was typed, so the file waits for the result of the settings that the user sees. */
async function save({ suffix, make }: Download): Promise<void> {
  const { analysis, result } = (await settledResult()) ?? {};
  const method = methodNamed(result?.method);
  if (!analysis || !result || !method) throw new Error("The present settings have no result: see the top of the page.");
  const request = requestFor(analysis, method);
  const { example, files } = analysis;
  const provenance = provenanceOf(result, method.title, files, Boolean(example));
  const file = await make({ request, result, method, provenance, inspection: inspection.value, example });
  // A teacher's copy is for others to change, so its name says nothing of one result.
  const stem = make === COPY.make || make === DATA_COPY.make ? `graunt-${method.name}` : fileStem("graunt", provenance);
  download(`${stem}-${suffix}`, file);
}

function Offer({ title, buttons, children }: { title: string; buttons: Download[]; children: ComponentChildren }) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState("");
  const start = async (wanted: Download) => {
    if (busy) return;
    setBusy(true);
    setFailure("");
    try {
      await save(wanted);
    } catch (error) {
      setFailure(`The file could not be made. ${error instanceof Error ? error.message : error}`);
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
            aria-disabled={busy || phase.value === "error"}
            onClick={() => start(each)}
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
