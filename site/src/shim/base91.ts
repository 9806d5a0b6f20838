// Bytes as printable text, 23% larger where base64 is 33%. The text is the count of bytes, a space, and then pairs of
// digits, each pair 13 bits with the low digit and the low bits first. The 91 digits are "#" to "~" without "<",
// so the text is inert in a script element and survives any change of encoding or line ends.

const digit = (code: number) => code - (code > 60 ? 36 : 35);

export function decodeBase91(text: string): Uint8Array<ArrayBuffer> {
  const space = text.indexOf(" ");
  const bytes = new Uint8Array(Number(text.slice(0, space)));
  let next = space + 1;
  let queue = 0;
  let bits = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bits < 8) {
      queue |= (digit(text.charCodeAt(next)) + 91 * digit(text.charCodeAt(next + 1))) << bits;
      next += 2;
      bits += 13;
    }
    bytes[i] = queue;
    queue >>= 8;
    bits -= 8;
  }
  return bytes;
}
