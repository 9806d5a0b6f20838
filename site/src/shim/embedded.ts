// The engine that a single file holds, in base 91. It is one line of gzip, or two lines that are a fifth smaller:
// a gzipped Brotli decoder, which browsers lack, and the engine in Brotli.
import { BrotliDecStream, BrotliStreamResultCode, initSync } from "brotli-dec-wasm/web";
import { decodeBase91 } from "./base91.ts";

/** Small pieces keep the decoder's memory small, and it is never given back. */
const INPUT_PIECE = 1 << 18;
const OUTPUT_PIECE = 1 << 20;

/** Returns the gzipped engine, or no bytes where the file is damaged, which then fail to compile. */
export async function readFromPage(): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const lines = document.getElementById("graunt-engine")?.textContent.split("\n") ?? [];
    const [first = new Uint8Array(), second] = lines.map(decodeBase91);
    if (!second) return first;
    const decoder = new Blob([first]).stream().pipeThrough(new DecompressionStream("gzip"));
    initSync({ module: await WebAssembly.compile(await new Response(decoder).arrayBuffer()) });
    return joined([...unbrotli(second)]);
  } catch {
    return new Uint8Array();
  }
}

function* unbrotli(packed: Uint8Array): Generator<Uint8Array> {
  const stream = new BrotliDecStream();
  for (let at = 0; ; ) {
    const step = stream.dec(packed.subarray(at, at + INPUT_PIECE), OUTPUT_PIECE);
    const { buf, code, input_offset } = step;
    step.free();
    at += input_offset;
    yield buf;
    if (code === BrotliStreamResultCode.ResultSuccess) return;
    if (code === BrotliStreamResultCode.NeedsMoreInput && at >= packed.length) throw new Error("It is cut short.");
  }
}

function joined(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
