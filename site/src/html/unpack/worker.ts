// Turns the text of a single file's engine into a compiled module. The text is base 91 of a gzip, whose checksum covers
// it. That holds the module itself, or the module in Zstandard, which is a fifth smaller and which browsers lack.
import { ZSTDDecoder } from "zstddec/stream";
import { gunzip } from "../../gzip.ts";
import { decodeBase91 } from "../base91.ts";

export type Unpacked = { module: WebAssembly.Module } | { cause: string };

const ZSTANDARD_MAGIC = 0xfd2fb528;

async function unpack(text: string): Promise<Unpacked> {
  const decoder = new ZSTDDecoder();
  const [bytes] = await Promise.all([gunzip(decodeBase91(text)), decoder.init()]);
  const isZstandard = new DataView(bytes.buffer).getUint32(0, true) === ZSTANDARD_MAGIC;
  if (!isZstandard) return { module: await WebAssembly.compile(bytes) };
  // As a stream, the module is checked on another thread while the rest is unpacked.
  const pieces = decoder.decodeStreaming([bytes]);
  const stream = new ReadableStream<Uint8Array>({
    pull(controller) {
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const response = new Response(stream, { headers: { "content-type": "application/wasm" } });
  return { module: await WebAssembly.compileStreaming(response) };
}

self.onmessage = async ({ data }: MessageEvent<string>) =>
  self.postMessage(await unpack(data).catch((cause: unknown) => ({ cause: String(cause) })));
