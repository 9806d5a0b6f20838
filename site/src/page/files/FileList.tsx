import { Icon } from "../Icon.tsx";
import { removeFile } from "../state/actions.ts";
import { fileAtFault } from "../state/remedies.ts";
import { analysis, failure, inspection } from "../state/store.ts";
import { chooseFiles } from "./DropZone.tsx";
import { revealFile } from "./Understood.tsx";

/** The files in use, each with a line on what it holds. */
export function FileList() {
  return (
    <section class="group">
      <div class="group-head">
        <h3>Files</h3>
        <button type="button" class="link" onClick={() => chooseFiles(true)}>
          {analysis.value.example ? "Use your own files" : "Add files"}
        </button>
      </div>
      <ul class="file-list">
        {analysis.value.files.map(({ name }) => (
          <FileItem key={name} name={name} />
        ))}
      </ul>
    </section>
  );
}

function FileItem({ name }: { name: string }) {
  const report = inspection.value?.files.find((file) => file.name === name);
  const atFault = report?.error || (failure.value && fileAtFault(failure.value) === name);
  return (
    <li>
      <div>
        <button type="button" class="link" title="See how this file was read" onClick={() => revealFile(name)}>
          {name}
        </button>
        <p class={atFault ? "help fault" : "help"}>{atFault ? "Needs your attention" : (report?.holds ?? "…")}</p>
      </div>
      <button type="button" class="icon" aria-label={`Remove ${name}`} onClick={() => removeFile(name)}>
        <Icon name="close" />
      </button>
    </li>
  );
}
