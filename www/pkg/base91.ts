/** The reverse of `base91` in tools/page.mjs. It runs once, before anything is optimised, so its loop makes no call. */
export function decoded(text: string): Uint8Array<ArrayBuffer> {
  const digits = Uint8Array.from({ length: 128 }, (_, code) => code - 33 - +(code > 34) - +(code > 60) - +(code > 92));
  const [codes, size] = [new TextEncoder().encode(text), (13 * (text.length >> 1)) >> 3];
  const words = new Uint16Array((size >> 1) + 1);
  let [filled, bits, count] = [0, 0, 0];
  for (let at = 1; at < codes.length; at += 2) {
    bits |= (91 * (digits[codes[at] ?? 0] ?? 0) + (digits[codes[at + 1] ?? 0] ?? 0)) << count;
    count += 13;
    if (count < 16) continue;
    words[filled++] = bits;
    bits >>= 16;
    count -= 16;
  }
  words[filled] = bits;
  return new Uint8Array(words.buffer, 0, size - (digits[text.charCodeAt(0)] ?? 0));
}
