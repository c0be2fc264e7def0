/** The two wasm modules. They travel inside the page or the package's script, so no host or bundler has to find a second file. */
import { Unpacking } from "../../build/glue/optnet.js";
import { decoded } from "./base91.js";
import type { Slices } from "./slices.js";

/** In base 91, the first gzipped and the second by LZMA. The build fills them in. */
declare const PACKED_WASM: string;
declare const PACKED_READERS: string;

/** Unpacked in some tens of milliseconds. */
const SLICE_BYTES = 1 << 18;

let compiled: Promise<WebAssembly.Module> | undefined;
/** The readers are packed against these. */
let solverBytes = new Uint8Array();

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
