/** The reverse of `base91` in tools/page.mjs. It runs once, before anything is optimised, so its loop makes no call. */
export function decoded(text: string): Uint8Array<ArrayBuffer> {
  const digits = Uint8Array.from({ length: 128 }, (_, code) => code - 33 - +(code > 34) - +(code > 60) - +(code > 92));
  const [codes, bytes] = [new TextEncoder().encode(text), new Uint8Array((13 * (text.length >> 1)) >> 3)];
  for (let at = 1, filled = 0, bits = 0, count = 0; at < codes.length; at += 2) {
    bits |= (91 * (digits[codes[at] ?? 0] ?? 0) + (digits[codes[at + 1] ?? 0] ?? 0)) << count;
    for (count += 13; count >= 8; count -= 8, bits >>= 8) bytes[filled++] = bits;
  }
  return bytes.subarray(0, bytes.length - (digits[text.charCodeAt(0)] ?? 0));
}
