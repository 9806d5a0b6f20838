// Graunt as an HTML file. The build writes it with this code, and so does the page when it makes a teacher's copy.

import type { OutputFile } from "../shim/types.ts";
import { encodeBase91 } from "./base91.ts";
import { FILES_ID, packFiles } from "./files.ts";
import { pagePolicy } from "./policy.ts";

/** All that the hosted page and the single file have in common. */
export interface Parts {
  /** index.html, without the tags that name its sources. */
  skeleton: string;
  script: string;
  style: string;
  /** The script of unpack/start.ts. A hosted page keeps it only for the copies that it makes. */
  unpacker: string;
  notices: string;
}

/** Served beside the page, the service worker keeps it for use with no network. A browser may refuse it: no matter. */
const REGISTRATION = 'addEventListener("load",()=>navigator.serviceWorker?.register("offline.js").catch(()=>{}))';

/** A script of its own in old syntax, so that it runs where the page's script throws or cannot even be parsed. */
const START_GUARD = `(function(){var cause="";
addEventListener("error",function(event){cause=cause||event.message||""});
addEventListener("load",function(){var app=document.getElementById("app");if(!app||app.firstChild)return;
var main=app.appendChild(document.createElement("main")),note=main.appendChild(document.createElement("p"));
main.setAttribute("data-state","error");note.setAttribute("role","alert");note.className="note warning";
note.textContent="Graunt could not start. Reload the page, get a new copy of it, or open it in a recent Chrome, Edge, Firefox or Safari."+(cause&&" The browser said: "+cause)})})()`;

/** The page that fetches the engine, a file of that name, from its own folder. */
export function hostedPage(parts: Parts, engineFile: string): string {
  const head = `<meta name="graunt-engine-file" content="${engineFile}">\n<script>${REGISTRATION}</script>\n`;
  return assemble(
    { ...parts, skeleton: insert(parts.skeleton, /(?=<\/head>)/, head) },
    true,
    data("graunt-unpacker", parts.unpacker),
  );
}

/** The page that holds the engine, as unpack/worker.ts describes it, and opens with `files`. */
export async function singleFile(parts: Parts, engine: Uint8Array, files: OutputFile[] = []): Promise<string> {
  const carried = files.length > 0 ? data(FILES_ID, await packFiles(files)) : "";
  const skeleton = insert(parts.skeleton, /(?=<\/head>)/, `<script id="graunt-unpacker">${parts.unpacker}</script>\n`);
  // The engine comes last, so that a copy that was cut short cannot seem whole.
  return assemble({ ...parts, skeleton }, false, carried + data("graunt-engine", encodeBase91(engine)));
}

function assemble({ skeleton, script, style, notices }: Parts, hosted: boolean, tail: string): string {
  // After "<!--" the parser may pass over a script's end tag. The bundler has escaped the end tags themselves.
  const code = `<script type="module" id="graunt-script">${script.replaceAll("<!--", "\\x3C!--")}</script>\n`;
  const styled = insert(
    skeleton,
    /(?=<\/head>)/,
    `<script>${START_GUARD}</script>\n<style id="graunt-style">${style}</style>\n`,
  );
  const policy = `\n<meta http-equiv="Content-Security-Policy" content="${pagePolicy(styled + code, hosted)}">`;
  const page = insert(styled, /(?<=<meta charset="utf-8" ?\/?>)/i, policy);
  const licences = data("graunt-notices", notices.replace(/\r\n?/g, "\n").replace(/<(?=!--|\/script)/gi, "< "));
  return insert(page, /(?=<\/body>)/, code + licences + tail);
}

const dataTag = (id: string) => `<script type="text/plain" id="${id}">`;

function data(id: string, text: string): string {
  return `${dataTag(id)}${text}</script>\n`;
}

/** The text that a page written by this code holds under an id. */
export function dataIn(page: string, id: string): string | undefined {
  return page.split(dataTag(id))[1]?.split("</script>")[0];
}

function insert(page: string, place: RegExp, text: string): string {
  const at = page.search(place);
  if (at < 0) throw new Error(`index.html has nothing that matches ${place}.`);
  return page.slice(0, at) + text + page.slice(at);
}
