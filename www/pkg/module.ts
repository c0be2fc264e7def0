/** The two wasm modules. They travel inside the page or the package's script, so no host or bundler has to find a second file. */
import { Unpacking } from "../../build/glue/optnet.js";
import type { Slices } from "./slices.js";

/** In base 91, the first gzipped and the second by LZMA. The build fills them in. */
declare const PACKED_WASM: string;
declare const PACKED_READERS: string;

/** Unpacked in some tens of milliseconds. */
const SLICE_BYTES = 1 << 18;

let compiled: Promise<WebAssembly.Module> | undefined;
/** The readers are packed against these. */
let solverBytes = new Uint8Array();

/** The reverse of `base91` in tools/page.mjs. It runs once, before anything is optimised, so its loop makes no call. */
function decoded(text: string): Uint8Array<ArrayBuffer> {
  const digits = Uint8Array.from({ length: 128 }, (_, code) => code - 33 - +(code > 34) - +(code > 60) - +(code > 92));
  const [codes, bytes] = [new TextEncoder().encode(text), new Uint8Array((13 * (text.length >> 1)) >> 3)];
  for (let at = 1, filled = 0, bits = 0, count = 0; at < codes.length; at += 2) {
    bits |= (91 * (digits[codes[at] ?? 0] ?? 0) + (digits[codes[at + 1] ?? 0] ?? 0)) << count;
    for (count += 13; count >= 8; count -= 8, bits >>= 8) bytes[filled++] = bits;
  }
  return bytes.subarray(0, bytes.length - (digits[text.charCodeAt(0)] ?? 0));
}

async function inflated(packed: string): Promise<ArrayBuffer> {
  // Not through a Blob, as jsdom's has no stream.
  return new Response(new Response(decoded(packed)).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** `meanwhile` is run while other threads compile. */
export function compile(meanwhile?: () => void): Promise<WebAssembly.Module> {
  compiled ??= inflated(PACKED_WASM).then((bytes) => {
    solverBytes = new Uint8Array(bytes);
    const module = WebAssembly.compile(bytes);
    meanwhile?.();
    return module;
  });
  return compiled;
}

/** The solver unpacks them, and so must have been started. */
export function* unpackReaders(): Slices<Uint8Array<ArrayBuffer>> {
  const packed = decoded(PACKED_READERS);
  yield;
  const unpacking = new Unpacking(packed, solverBytes);
  const bytes = new Uint8Array(unpacking.size());
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    yield;
    unpacking.fill(bytes.subarray(at, at + SLICE_BYTES));
  }
  unpacking.free();
  return bytes;
}
