import { effect } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { Footer } from "./Footer.tsx";
import { DropVeil, FileInput } from "./files/DropZone.tsx";
import { Lesson } from "./learn/Lesson.tsx";
import { Masthead } from "./Masthead.tsx";
import { ProgressBar } from "./ProgressBar.tsx";
import { Welcome } from "./start/Welcome.tsx";
import { opening } from "./state/startup.ts";
import { analysis, outcome, phase } from "./state/store.ts";
import { Workspace } from "./Workspace.tsx";

export function App() {
  const main = useStateAttribute();
  return (
    <>
      <Masthead />
      <main ref={main}>
        <FileInput />
        {analysis.value.files.length > 0 ? <Workspace /> : !opening.value && <Welcome />}
        <Lesson />
        <ProgressBar />
        <DropVeil />
      </main>
      <Footer />
    </>
  );
}

/** Keeps `data-state`. It turns to running at once, ahead of rendering, and to any other state only after it. */
function useStateAttribute() {
  const main = useRef<HTMLElement>(null);
  const publish = () => main.current?.setAttribute("data-state", phase.peek());
  useLayoutEffect(() => {
    publish();
    return effect(() => {
      if (phase.value === "running") publish();
    });
  }, []);
  const rendered = { phase: phase.value, outcome: outcome.value };
  useEffect(() => {
    if (rendered.phase === phase.peek() && rendered.outcome === outcome.peek()) publish();
  });
  return main;
}
