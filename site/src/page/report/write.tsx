// A result as one HTML file. It is built as a document and then written out, so the user's text can only be text.

import { type ComponentChild, render } from "preact";
import { checksum } from "../../checksum.ts";
import { documentPolicy } from "../../html/policy.ts";
import { drawFigures } from "./pictures.ts";
import { Report } from "./Report.tsx";
import type { Subject } from "./subject.ts";

/** Set by the build: report.css. */
declare const REPORT_STYLE: string;

export async function writeReport(subject: Subject): Promise<Blob> {
  const { request, result, method, provenance } = subject;
  const checksums = await Promise.all(request.files.map(({ bytes }) => checksum(bytes)));
  const figures = await drawFigures(result, provenance);
  const title = ["Excess deaths", result.answer.subject, method.title].filter(Boolean).join(" · ");
  const page = `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${documentPolicy(REPORT_STYLE)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${markup("title", title)}
<style>${REPORT_STYLE}</style>
</head>
${markup("body", <Report {...subject} figures={figures} checksums={checksums} />)}
</html>
`;
  return new Blob([page], { type: "text/html" });
}

function markup(tag: string, content: ComponentChild): string {
  const element = document.createElement(tag);
  render(content, element);
  const text = element.outerHTML;
  render(null, element);
  return text;
}
