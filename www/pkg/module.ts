/** The wasm module. It travels inside the script, so no host or bundler has to find a second file. */

/** Gzipped, in base64; the build fills it in. */
declare const PACKED_WASM: string;

let compiled: Promise<WebAssembly.Module> | undefined;

async function unpackAndCompile(): Promise<WebAssembly.Module> {
  const text = atob(PACKED_WASM);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  // Not through a Blob, as jsdom's has no stream.
  const bytes = new Response(new Response(packed).body?.pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await bytes.arrayBuffer());
}

export function compile(): Promise<WebAssembly.Module> {
  compiled ??= unpackAndCompile();
  return compiled;
}
