/** Getting the wasm module started, and values across to it. */
import { initSync } from "../../build/glue/optnet.js";
import { toJson } from "./values.js";

let memory: WebAssembly.Memory | undefined;

export function start(module: WebAssembly.Module): void {
  memory = initSync({ module }).memory;
}

export function started(): WebAssembly.Memory {
  if (!memory) throw new Error("optnet is not ready: call `await init()` first");
  return memory;
}

/** The size of the solver's memory. It grows when needed, and is reused but never given back. */
export function memoryBytes(): number {
  return started().buffer.byteLength;
}

/** JSON for the solver. */
export function toText(value: unknown): string {
  started();
  return toJson(value);
}

export function checkBudget(budget: unknown): number {
  if (typeof budget === "number") return budget;
  throw new Error(`budget: must be a number, but is ${typeof budget === "string" ? `the text "${budget}"` : budget}`);
}

/** Runs `use` on an object of the wasm module, and frees it whatever happens. */
export function using<T extends { free(): void }, R>(resource: T, use: (resource: T) => R): R {
  try {
    return use(resource);
  } finally {
    resource.free();
  }
}
