// Turns a request into a call. It checks only what JSON would lose or garble; the bridge checks the rest.
import { GrauntError, refusal } from "./errors.ts";
import type { Call, RequestCallName } from "./messages.ts";

const typeOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);
const isObject = (value: unknown): value is Record<string, unknown> => typeOf(value) === "Object";
const maxDepth = 16;

export function encodeRequest(name: RequestCallName, request: unknown): Call {
  if (!isObject(request)) throw refusal("A request is an object, such as {files: [{name, bytes}]}.");
  const { files = [], ...settings } = request;
  if (!Array.isArray(files)) throw refusal('The request\'s "files" must be a list of {name, bytes}.');
  const read = Array.from(files, readFile);
  const json = JSON.stringify({ ...(plain(settings, []) as object), files: read.map((file) => file.name) });
  return { name, json, contents: read.map((file) => file.bytes) };
}

function readFile(file: unknown, index: number): { name: string; bytes: Uint8Array } {
  const { name, bytes }: Record<string, unknown> = Object(file);
  if (typeof name !== "string" || name === "") {
    throw refusal(`File ${index + 1} of the request has no name. Give each file as {name, bytes}.`);
  }
  const refuse = (problem: string) => new GrauntError("refused", { message: `${name}: ${problem}`, file: name });
  if (!ArrayBuffer.isView(bytes) && typeOf(bytes) !== "ArrayBuffer") {
    throw refuse(
      'its "bytes" must be a Uint8Array or an ArrayBuffer. For a File, use await file.arrayBuffer(); for text, a TextEncoder.',
    );
  }
  try {
    if (ArrayBuffer.isView(bytes))
      return { name, bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength) };
    return { name, bytes: new Uint8Array(bytes as ArrayBuffer) };
  } catch {
    throw refuse("its bytes were transferred elsewhere, and can no longer be read. Read the file again.");
  }
}

/** JSON would write NaN as null and a Map as {}, and either would pass for "use the default". */
function plain(value: unknown, path: string[]): unknown {
  if (value === undefined || value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (Number.isFinite(value)) return value;
  if (path.length > maxDepth) throw unusable(path, "an object that contains itself");
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(value as ArrayLike<unknown>, (item, index) => plain(item, [...path, String(index)]));
  }
  if (isObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item, [...path, key])]));
  }
  throw unusable(path, typeof value === "number" ? String(value) : `a ${typeOf(value)}`);
}

function unusable([field, name]: string[], what: string): GrauntError {
  const problem = `${what} cannot be used. Give finite numbers, text, lists and plain objects, and dates as text such as "2020-03-01".`;
  return field === "options" && name !== undefined
    ? new GrauntError("refused", { message: `option "${name}": ${problem}`, option: name })
    : refusal(`In the request's "${field}", ${problem}`);
}
