import { useContext, useEffect, useId, useState } from "preact/hooks";
import type { Picture } from "../../charts/picture/compose.ts";
import { pngSize, toSvgUrl } from "../../charts/picture/files.ts";
import { fixed } from "../../format.ts";
import type { Chart } from "../../shim/types.ts";
import { pictureSize, pictureTheme, SIZES } from "./format.ts";
import { ProvenanceContext, reword, reworded, sourceKey, titleKey } from "./provenance.ts";

/** Typing should not wait for the preview. */
const PREVIEW_DELAY_MS = 150;

interface Props {
  chart: Chart;
  compose(): Picture;
}

/** A picture's title, source, size and colours, over a preview of what will be saved. */
export function PictureEditor({ chart, compose }: Props) {
  const id = useId();
  const provenance = useContext(ProvenanceContext);
  const [preview, setPreview] = useState<{ picture: Picture; url: string }>();
  useEffect(() => {
    const draw = () => {
      const picture = compose();
      setPreview({ picture, url: toSvgUrl(picture) });
    };
    const timer = setTimeout(draw, preview ? PREVIEW_DELAY_MS : 0);
    return () => clearTimeout(timer);
  }, [compose]);
  return (
    <fieldset class="picture-editor" aria-label={`The picture of “${chart.title}”`}>
      <Wording label="Title" of={titleKey(chart, provenance)} usual={chart.title} />
      <Wording label="Source" of={sourceKey(provenance)} usual={provenance.source} />
      <div class="field">
        <label for={`${id}-size`}>Size</label>
        <select
          id={`${id}-size`}
          value={pictureSize.value}
          onChange={(event) => (pictureSize.value = event.currentTarget.value as keyof typeof SIZES)}
        >
          {Object.keys(SIZES).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <div class="field">
        <label for={`${id}-theme`}>Colours</label>
        <select
          id={`${id}-theme`}
          value={pictureTheme.value}
          onChange={(event) => (pictureTheme.value = event.currentTarget.value === "dark" ? "dark" : "light")}
        >
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </div>
      {preview && <Preview {...preview} />}
    </fieldset>
  );
}

function Wording({ label, of, usual }: { label: string; of: string; usual: string }) {
  const id = useId();
  // While the user types, the field may be empty. On leaving it, the usual words come back.
  const [typed, setTyped] = useState<string>();
  return (
    <div class="field wide">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        placeholder={usual}
        value={typed ?? reworded(of) ?? usual}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          reword(of, value === usual ? "" : value);
        }}
        onBlur={() => setTyped(undefined)}
      />
    </div>
  );
}

function Preview({ picture, url }: { picture: Picture; url: string }) {
  const { width, height } = pngSize(picture);
  const wanted = SIZES[pictureSize.value];
  const taller = "height" in wanted && picture.height > wanted.height;
  return (
    <div class="wide">
      <p class="help">
        As a PNG it has {fixed(width, 0)} × {fixed(height, 0)} pixels.
        {taller && " That is taller than the size you chose, so that it can still be read."}
      </p>
      <img src={url} width={picture.width} height={picture.height} alt={`Preview of “${picture.title}”`} />
    </div>
  );
}
