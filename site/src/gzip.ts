type Bytes = Uint8Array<ArrayBuffer>;

async function through(bytes: Bytes, stream: CompressionStream | DecompressionStream): Promise<Bytes> {
  return new Uint8Array(await new Response(new Response(bytes).body?.pipeThrough(stream)).arrayBuffer());
}

export const gzip = (bytes: Bytes) => through(bytes, new CompressionStream("gzip"));

export const gunzip = (bytes: Bytes) => through(bytes, new DecompressionStream("gzip"));

export const isGzip = (bytes: Bytes) => bytes[0] === 0x1f && bytes[1] === 0x8b;
