/** Getting the wasm module started, and values across to it. */
import { initSync } from "../../build/glue/optnet.js";
import type { NamedBytes, ReadOptions } from "./types.js";

let memory: WebAssembly.Memory | undefined;

export function start(module: WebAssembly.Module): void {
  memory = initSync({ module }).memory;
}

function started(): WebAssembly.Memory {
  if (!memory) throw new Error("optnet is not ready: call `await init()` first");
  return memory;
}

/** The size of the solver's memory. It grows when needed, and is reused but never given back. */
export function memoryBytes(): number {
  return started().buffer.byteLength;
}

/** JSON for the solver. A number that JSON lacks goes as its name, so that it is reported and not lost. */
export function toText(value: unknown): string {
  started();
  const text = JSON.stringify(value) ?? "null";
  // Such numbers came out as null. A replacer is slow, so it only runs if there may be one.
  if (!text.includes("null")) return text;
  const named = (_: string, part: unknown): unknown =>
    typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
  return JSON.stringify(value, named) ?? "null";
}

export function checkBudget(budget: unknown): number {
  if (typeof budget === "number") return budget;
  throw new Error(`budget: must be a number, but is ${typeof budget === "string" ? `the text "${budget}"` : budget}`);
}

export function namesAndContents(files: readonly NamedBytes[]): [string[], Uint8Array[]] {
  started();
  if (!Array.isArray(files)) throw new Error("files: expected a list of { name, bytes }");
  const names = Array.from(files, (file: NamedBytes | undefined, index) => {
    if (typeof file?.name === "string" && ArrayBuffer.isView(file.bytes)) return file.name;
    throw new Error(`files[${index}]: expected { name: string, bytes: Uint8Array }`);
  });
  const contents = files.map(({ bytes }) => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  return [names, contents];
}

const FIELDS = "junction unbuiltLength via kind time unbuiltTime linkLabel plans attraction".split(" ");

/** The options that Rust has in one type, those of the fields' columns, and the assumptions. */
export function readArguments(options: ReadOptions): [string, string, string] {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return [toText(options), "{}", "{}"];
  const { junctions, links, ...others } = options;
  const given = Object.entries(options.columns ?? {});
  const part = (isField: boolean): object =>
    Object.fromEntries(given.filter(([name]) => FIELDS.includes(name) === isField));
  const fields = part(true);
  const roles = Object.keys(fields).length > 0 ? { ...others, columns: part(false) } : others;
  return [toText(roles), toText(fields), toText({ junctions, links })];
}

/** Runs `use` on an object of the wasm module, and frees it whatever happens. */
export function using<T extends { free(): void }, R>(resource: T, use: (resource: T) => R): R {
  try {
    return use(resource);
  } finally {
    resource.free();
  }
}
