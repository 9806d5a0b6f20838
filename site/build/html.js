// Fills the page's skeleton with its code, under a content security policy that allows that code alone.
import { createHash } from "node:crypto";

/** Tags by which the skeleton names its sources. The bundle takes their place. */
const sourceTags = /[ \t]*(<script\b[^>]*\bsrc=[^>]*><\/script>|<link\b[^>]*\brel="stylesheet"[^>]*>)\n?/g;

/**
 * Returns the whole page. `engine` is the encoded module of a page that stands alone;
 * without it, the page may fetch from its own host.
 */
export function assemblePage(skeleton, { script, style, notices, engine }) {
  // After "<!--" the parser may pass over a script's end tag. The bundler has escaped the end tags themselves.
  const code = `<script type="module">${script.replaceAll("<!--", "\\x3C!--")}</script>\n`;
  let page = skeleton.replaceAll("\r\n", "\n").replace(sourceTags, "");
  page = insert(page, /(?=<\/head>)/, `<style>${style}</style>\n`);
  const policy = securityPolicy(page + code, engine ? "'none'" : "'self'");
  page = insert(
    page,
    /(?<=<meta charset="utf-8" ?\/?>)/i,
    `\n<meta http-equiv="Content-Security-Policy" content="${policy}">`,
  );

  const data = engine ? `<script type="application/octet-stream" id="graunt-engine">${engine}</script>\n` : "";
  const comment = `<!--\n${notices.replace(/--(?=!?>)/g, "- - ")}-->\n`;
  return insert(page, /(?=<\/body>)/, code + data + comment);
}

function insert(page, place, text) {
  const at = page.search(place);
  if (at < 0) throw new Error(`index.html has nothing that matches ${place}.`);
  return page.slice(0, at) + text + page.slice(at);
}

function securityPolicy(page, connections) {
  const hashes = { script: [], style: [] };
  for (const [, tag, content] of page.matchAll(/<(script|style)\b[^>]*>(.*?)<\/\1>/gs)) {
    hashes[tag].push(`'sha256-${createHash("sha256").update(content).digest("base64")}'`);
  }
  return [
    "default-src 'none'",
    `script-src ${hashes.script.join(" ")} 'wasm-unsafe-eval'`,
    `style-src ${hashes.style.join(" ")}`,
    "worker-src blob:",
    "img-src data: blob:",
    "font-src data:",
    `connect-src ${connections}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
