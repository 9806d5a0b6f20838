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
  return { module: await WebAssembly.compile(isZstandard ? (decoder.decode(bytes) as typeof bytes) : bytes) };
}

self.onmessage = async ({ data }: MessageEvent<string>) =>
  self.postMessage(await unpack(data).catch((cause: unknown) => ({ cause: String(cause) })));
