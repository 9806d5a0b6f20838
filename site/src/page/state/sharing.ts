// Hands the analysis on: whole as a file, or without its data as a link.

import { graunt } from "../../shim/index.ts";
import { download } from "../download.ts";
import { bundleMark } from "../share/bundled.ts";
import { BLANK, dataOf, withSettings } from "./analysis.ts";
import { loadExample } from "./examples.ts";
import { formerOptions } from "./formerDefaults.ts";
import { fromLink, LINK_FORMAT, toFragment } from "./link.ts";
import { toSave } from "./presentation.ts";
import { asFailure } from "./runner.ts";
import { analysis, change, GO_BACK, given, method, methodNamed, notices, tell, warn } from "./store.ts";
import { showView, wantedView } from "./view.ts";

export async function saveAnalysis(): Promise<void> {
  const data = dataOf(analysis.value);
  const stem = data.files[0]?.name.replace(/\.[^.]*$/, "");
  try {
    const bytes = await graunt.save({
      ...data,
      method: method.value?.name,
      options: given.value,
      presentation: toSave(),
    });
    download(`${stem}.graunt`, new Blob([bytes], { type: "application/octet-stream" }));
  } catch (error) {
    warn(`The analysis was not saved. ${asFailure(error).message}`);
  }
}

export async function copyLink(): Promise<void> {
  const { select, read } = dataOf(analysis.value);
  const example = analysis.value.example?.method;
  const settings = {
    method: method.value?.name ?? "",
    example,
    select,
    options: given.value,
    read,
    view: wantedView.value,
    format: LINK_FORMAT,
  };
  const link = location.href.split("#")[0] + toFragment(settings);
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  const sentences = [
    copied ? "The link is copied." : "Copy this link.",
    example ? "It opens this example with your settings." : "It holds your settings and none of your data.",
    location.protocol === "file:" && "On another computer, open Graunt and paste the link anywhere on the page.",
  ];
  notices.value = [{ text: sentences.filter(Boolean).join(" "), link }];
}

/** Gives the link's settings to the files in use, and to those that come next. */
export async function followLink(address: string): Promise<void> {
  const settings = fromLink(address);
  if (!settings) return warn("This link is cut short or damaged, so its settings were not used. Ask for it again.");
  if (settings.method && !methodNamed(settings.method)) {
    return warn(`This link asks for a method, “${settings.method}”, that this version of Graunt does not have.`);
  }
  if (!settings.format) settings.options = { ...formerOptions(methodNamed(settings.method)), ...settings.options };
  const example = settings.example && (await loadExample(settings.example));
  const before = analysis.value;
  // A link to other data would be wasted on an example, unless that is what a teacher handed out.
  const data = example || (before.example && !bundleMark() ? BLANK : before);
  change({ ...withSettings(data, settings), linked: example ? undefined : true }, { isNewWork: true });
  showView(settings.view);
  if (before.files.length > 0 && data.files.length > 0)
    tell({ text: "The link’s settings are in use.", offers: [GO_BACK] });
}
