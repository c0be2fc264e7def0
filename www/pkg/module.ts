/** The wasm module. It travels inside the script, so no host or bundler has to find a second file. */

/** Gzipped, in base 85; the build fills it in. */
declare const PACKED_WASM: string;

let compiled: Promise<WebAssembly.Module> | undefined;

/** The reverse of `base85` in tools/page.mjs. */
function decoded(text: string): Uint8Array<ArrayBuffer> {
  const digit = (at: number): number => {
    const code = text.charCodeAt(at);
    return code - (code > 92 ? 42 : code > 60 ? 41 : 40);
  };
  const words = new DataView(new ArrayBuffer(4 * Math.floor(text.length / 5)));
  for (let at = 1, byte = 0; at < text.length; at += 5, byte += 4) {
    const high = ((digit(at) * 85 + digit(at + 1)) * 85 + digit(at + 2)) * 85 + digit(at + 3);
    words.setInt32(byte, Math.imul(high, 85) + digit(at + 4));
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - digit(0));
}

async function inflated(): Promise<ArrayBuffer> {
  // Not through a Blob, as jsdom's has no stream.
  return new Response(
    new Response(decoded(PACKED_WASM)).body?.pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
}

/** `meanwhile` is run while other threads compile. */
export function compile(meanwhile?: () => void): Promise<WebAssembly.Module> {
  compiled ??= inflated().then((bytes) => {
    const module = WebAssembly.compile(bytes);
    meanwhile?.();
    return module;
  });
  return compiled;
}
