/** Has a worker read files. The readers are compiled when they are first needed. */
import type { NamedBytes, ReadOptions } from "../../pkg/api.js";
import type { Imported } from "../../pkg/document.js";
import { unpackReaders } from "../../pkg/module.js";
import { inTurns } from "../../pkg/slices.js";
import { text } from "../text/index.js";

/** The bundled worker.ts; the build fills it in. */
declare const READER_SOURCE: string;

export interface ReadRequest {
  module: WebAssembly.Module;
  files: NamedBytes[];
  options: ReadOptions;
  /** Of the network that they are to join. */
  host?: string;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** The readers are the last thing in the page. */
async function pageParsed(): Promise<void> {
  if (document.readyState === "loading") await new Promise((done) => addEventListener("DOMContentLoaded", done));
}

export async function readFiles(
  files: NamedBytes[],
  options: ReadOptions,
  signal?: AbortSignal,
  host?: string,
): Promise<Imported> {
  await pageParsed();
  compiled ??= inTurns(unpackReaders()).then((bytes) => WebAssembly.compile(bytes));
  const module = await compiled;
  const script = URL.createObjectURL(new Blob([READER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(script);
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Imported | string>) =>
        typeof data === "string" ? reject(new Error(data)) : resolve(data);
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(text.reading.workerFailed));
      };
      worker.postMessage({ module, files, options, host } satisfies ReadRequest);
    });
  } finally {
    worker.terminate();
    URL.revokeObjectURL(script);
  }
}
