// Content security policies, which allow a file's own scripts and styles by their hashes and no others.

import { sha256 } from "@noble/hashes/sha2";

const NOTHING_ELSE = ["default-src 'none'", "base-uri 'none'", "form-action 'none'"];

function allow(content: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(new TextEncoder().encode(content))))}'`;
}

/** Only a hosted page may connect or start a service worker, and only on its own host. */
export function pagePolicy(page: string, hosted: boolean): string {
  const inline = [...page.matchAll(/<(script|style)\b[^>]*>(.*?)<\/\1>/gs)];
  const allowed = (tag: string) => inline.flatMap(([, name, content = ""]) => (name === tag ? allow(content) : []));
  return [
    ...NOTHING_ELSE,
    `script-src ${allowed("script").join(" ")} 'wasm-unsafe-eval'`,
    `style-src ${allowed("style").join(" ")}`,
    `worker-src blob:${hosted ? " 'self'" : ""}`,
    "img-src data: blob:",
    "font-src data:",
    `connect-src ${hosted ? "'self'" : "'none'"}`,
  ].join("; ");
}

/** A document with pictures and one style sheet, which runs nothing. */
export function documentPolicy(style: string): string {
  return [...NOTHING_ELSE, `style-src ${allow(style)}`, "img-src data:"].join("; ");
}
