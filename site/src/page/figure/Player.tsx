// Plays or scrubs a chart through its frames.

import { useEffect, useState } from "preact/hooks";

/** How long the whole takes to play, and the least time for which a frame is shown. */
const PLAY_MS = 6000;
const LEAST_FRAME_MS = 40;

interface Props {
  names: string[];
  frame: number;
  show: (frame: number) => void;
}

export function Player({ names, frame, show }: Props) {
  const [playing, setPlaying] = useState(false);
  const last = names.length - 1;
  useEffect(() => {
    if (playing && frame >= last) setPlaying(false);
    if (!playing || frame >= last) return undefined;
    const timer = setTimeout(() => show(frame + 1), Math.max(LEAST_FRAME_MS, PLAY_MS / names.length));
    return () => clearTimeout(timer);
  }, [playing, frame, last]);
  const toggle = () => {
    if (!playing && frame >= last) show(0);
    setPlaying(!playing);
  };
  return (
    <div class="chart-player">
      <button type="button" class="small" onClick={toggle}>
        {playing ? "Pause" : "Play"}
      </button>
      <input
        type="range"
        aria-label="Moment shown"
        aria-valuetext={names[frame]}
        max={last}
        value={frame}
        onInput={(event) => {
          setPlaying(false);
          show(event.currentTarget.valueAsNumber);
        }}
      />
      <span aria-hidden="true">{names[frame]}</span>
    </div>
  );
}
