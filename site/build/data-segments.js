// Go's linker leaves out short runs of zeros, and so writes a module's data as 100,000 segments. Their addresses
// compress worse than the zeros would, and every start reads them one by one.
// The format: https://webassembly.github.io/spec/core/binary/modules.html#data-section

const [headerSize, dataSection, i32Const, end] = [8, 11, 0x41, 0x0b];

/** Returns the module with all its data in one segment. The memory that it starts with is the same. */
export function joinDataSegments(wasm) {
  const reader = new Reader(wasm, headerSize);
  while (reader.at < wasm.length) {
    const start = reader.at;
    const id = reader.number();
    const content = reader.bytes();
    if (id !== dataSection) continue;
    const image = memoryImage(new Reader(content, 0));
    const joined = Buffer.concat([Uint8Array.of(1, 0, i32Const, 0, end), sized(image)]);
    return Buffer.concat([wasm.subarray(0, start), Uint8Array.of(id), sized(joined), wasm.subarray(reader.at)]);
  }
  return wasm;
}

function memoryImage(reader) {
  const segments = Array.from({ length: reader.number() }, () => {
    const [memory, opening, address, closing] = [reader.number(), reader.number(), reader.number(), reader.number()];
    if (memory !== 0 || opening !== i32Const || closing !== end) throw new Error("A data segment has a new form.");
    return { address, bytes: reader.bytes() };
  });
  const image = Buffer.alloc(segments.reduce((size, each) => Math.max(size, each.address + each.bytes.length), 0));
  for (const { address, bytes } of segments) image.set(bytes, address);
  return image;
}

/** The bytes after their count, in LEB128. */
function sized(bytes) {
  const count = [];
  let rest = bytes.length;
  for (; rest >= 0x80; rest >>>= 7) count.push(0x80 | (rest & 0x7f));
  return Buffer.concat([Uint8Array.of(...count, rest), bytes]);
}

class Reader {
  constructor(source, at) {
    this.source = source;
    this.at = at;
  }

  /** A number in LEB128 that is not negative. */
  number() {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = this.source[this.at++];
      value += (byte & 0x7f) * 2 ** shift;
    }
    return value;
  }

  bytes() {
    const size = this.number();
    this.at += size;
    return this.source.subarray(this.at - size, this.at);
  }
}
