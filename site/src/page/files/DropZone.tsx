// The ways in for files. The drop and the paste themselves are heard on the whole page (state/intake.ts).

import { createRef } from "preact";
import { Icon } from "../Icon.tsx";
import { addFiles, dragging } from "../state/intake.ts";

const input = createRef<HTMLInputElement>();

/** True while the chooser is open at the user's wish to add to the files in use. */
let adding = false;

export function chooseFiles(toAdd: boolean): void {
  adding = toAdd;
  input.current?.click();
}

/** The page's one file input, which every button that adds files opens. */
export function FileInput() {
  const take = ({ currentTarget: field }: { currentTarget: HTMLInputElement }) => {
    if (field.files?.length) addFiles([...field.files], adding);
    adding = false;
    // Otherwise choosing the same file again, once it is mended, would fire no change.
    field.value = "";
  };
  return <input ref={input} type="file" multiple hidden onChange={take} onCancel={() => (adding = false)} />;
}

export function DropZone({ title }: { title: string }) {
  return (
    <button type="button" class="drop-zone" onClick={() => chooseFiles(false)}>
      <Icon name="table" />
      <strong>{title}</strong>
      <span>
        or <u>choose files</u>, or paste a table
      </span>
      <small>CSV, Excel, ODS, PC-Axis, JSON, HTML, zip, gzip or a saved analysis</small>
    </button>
  );
}

export function DropVeil() {
  return dragging.value ? <p class="drop-veil">Drop to add your files</p> : null;
}
