// Hands the analysis on: whole as a file, or without its data as a link.

import { graunt } from "../../shim/index.ts";
import { download } from "../download.ts";
import { dataOf, fromExample, withSettings } from "./analysis.ts";
import { fromLink, toFragment } from "./link.ts";
import { asFailure, loadMethods, show } from "./runner.ts";
import { analysis, given, hold, method, methodNamed, notices, warn } from "./store.ts";

export async function saveAnalysis(): Promise<void> {
  const data = dataOf(analysis.value);
  const stem = data.files[0]?.name.replace(/\.[^.]*$/, "");
  try {
    const bytes = await graunt.save({ ...data, method: method.value?.name, options: given.value });
    download(`${stem}.graunt`, new Blob([bytes], { type: "application/octet-stream" }));
  } catch (error) {
    warn(`The analysis was not saved. ${asFailure(error).message}`);
  }
}

export async function copyLink(): Promise<void> {
  const { select, read } = dataOf(analysis.value);
  const example = analysis.value.example?.method;
  const settings = { method: method.value?.name ?? "", example, select, options: given.value, read };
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

/** Gives the link's settings to the files in use, or to those that come next. */
export async function followLink(address: string): Promise<void> {
  const release = hold();
  try {
    await loadMethods();
    const settings = fromLink(address);
    if (!settings) return warn("This link is cut short or damaged, so its settings were not used. Ask for it again.");
    if (settings.method && !methodNamed(settings.method)) {
      return warn(`This link asks for a method, “${settings.method}”, that this version of Graunt does not have.`);
    }
    const example = settings.example && fromExample(await graunt.example(settings.example));
    const before = analysis.value;
    show(withSettings(example || before, settings));
    if (before.files.length > 0) {
      notices.value = [{ text: "The link’s settings are in use.", offers: [{ label: "Go back", analysis: before }] }];
    }
  } catch (error) {
    warn(asFailure(error).message);
  } finally {
    release();
  }
}
