// The simulated examples, which are known by their content however they arrive: saved, in a teacher's copy or as files.

import { graunt } from "../../shim/index.ts";
import { type Analysis, BLANK, withSettings } from "./analysis.ts";
import { identify } from "./files.ts";
import { methods } from "./store.ts";

/** Every example's files are named so, which spares all other drops the comparison. */
const PREFIX = "simulated-";

export async function loadExample(method: string): Promise<Analysis> {
  const { request, ...example } = await graunt.example(method);
  return withSettings({ ...BLANK, files: await identify(request.files), example: { ...example, method } }, request);
}

export async function withExampleRecognised(analysis: Analysis): Promise<Analysis> {
  if (analysis.example || !analysis.files.every(({ name }) => name.startsWith(PREFIX))) return analysis;
  const hashesOf = ({ files }: Analysis) => String(files.map(({ hash }) => hash).sort());
  const offered = methods.filter((method) => method.has_example).map(({ name }) => name);
  // Two methods may share their files, and then the one in use is meant.
  for (const name of new Set([...offered.filter((each) => each === analysis.method), ...offered])) {
    const candidate = await loadExample(name);
    if (hashesOf(candidate) === hashesOf(analysis)) return { ...analysis, example: candidate.example };
  }
  return analysis;
}
