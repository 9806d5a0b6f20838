// The encoder for shim/base91.ts, which describes the format.

const digit = (value: number) => 35 + value + (value >= 25 ? 1 : 0);

export function encodeBase91(bytes: Uint8Array): string {
  const text = new Uint8Array(2 * Math.ceil((bytes.length * 8) / 13));
  let length = 0;
  const write = (value: number) => {
    text[length++] = digit(value % 91);
    text[length++] = digit(Math.floor(value / 91));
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
