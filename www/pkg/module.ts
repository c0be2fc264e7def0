/** The wasm module. It travels inside the script, so no host or bundler has to find a second file. */

/** Gzipped, in base64; the build fills it in. */
declare const PACKED_WASM: string;

let compiled: Promise<WebAssembly.Module> | undefined;

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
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
