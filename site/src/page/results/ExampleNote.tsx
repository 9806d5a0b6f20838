import { download } from "../download.ts";
import { Icon } from "../Icon.tsx";
import { place, startLesson, suitsLesson } from "../learn/place.ts";
import type { DataFile } from "../state/files.ts";

/** Says that the result is an example's, and what the truth is. */
export function ExampleNote({ title, truth, files }: { title: string; truth: string; files: DataFile[] }) {
  return (
    <div class="example">
      <h3>Example: {title}</h3>
      <p>{truth}</p>
      <div class="buttons">
        {suitsLesson.value && place.value === undefined && (
          <button type="button" class="small" onClick={startLesson}>
            Take the guided lesson
          </button>
        )}
        {files.map(({ name, bytes }) => (
          <button
            key={name}
            type="button"
            class="link"
            aria-label={`Download ${name}`}
            onClick={() => download(name, new Blob([bytes.slice()]))}
          >
            <Icon name="save" />
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
