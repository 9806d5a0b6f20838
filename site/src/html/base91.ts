// Bytes as printable text, 23% larger where base64 is 33%. The text is the count of bytes, a space, and then pairs of
// digits, each pair 13 bits with the low digit and the low bits first. The 91 digits are "#" to "~" without "<",
// so the text is inert in a script element and survives any change of encoding or line ends.

const codeOf = (digit: number) => digit + (digit >= 25 ? 36 : 35);
// Without a branch, which compressed data would send the wrong way one time in four.
const digitOf = (code = 35) => code - 35 - ((60 - code) >>> 31);

export function encodeBase91(bytes: Uint8Array): string {
  const text = new Uint8Array(2 * Math.ceil((bytes.length * 8) / 13));
  let length = 0;
  const write = (value: number) => {
    text[length++] = codeOf(value % 91);
    text[length++] = codeOf(Math.floor(value / 91));
  };
  let queue = 0;
  let bits = 0;
  for (let i = 0; i < bytes.length; i++) {
    queue |= (bytes[i] ?? 0) << bits;
    bits += 8;
    if (bits >= 13) {
      write(queue & 8191);
      queue >>= 13;
      bits -= 13;
    }
  }
  if (bits > 0) write(queue);
  return `${bytes.length} ${new TextDecoder().decode(text)}`;
}

export function decodeBase91(text: string): Uint8Array<ArrayBuffer> {
  const space = text.indexOf(" ");
  const bytes = new Uint8Array(Number(text.slice(0, space)));
  const codes = new TextEncoder().encode(text.slice(space + 1));
  const piece = 1 << 14;
  for (let start = 0; start < codes.length; start += piece) {
    decodePiece(codes.subarray(start, start + piece), bytes.subarray((start / 16) * 13));
  }
  return bytes;
}

/** Browsers optimise a function that is called often sooner than one long loop. Sixteen digits are thirteen bytes. */
function decodePiece(codes: Uint8Array, bytes: Uint8Array): void {
  let at = 0;
  let queue = 0;
  let bits = 0;
  for (let next = 0; next < codes.length; next += 2) {
    queue |= (digitOf(codes[next]) + 91 * digitOf(codes[next + 1])) << bits;
    for (bits += 13; bits >= 8; bits -= 8) {
      bytes[at++] = queue;
      queue >>= 8;
    }
  }
}
