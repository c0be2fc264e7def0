/** Values as either wasm module takes them. */
import type { NamedBytes } from "./types.js";

/** A number that JSON lacks goes as its name, so that it is reported and not lost. */
export function toJson(value: unknown): string {
  const text = JSON.stringify(value) ?? "null";
  // Such numbers came out as null. A replacer is slow, so it only runs if there may be one.
  if (!text.includes("null")) return text;
  const named = (_: string, part: unknown): unknown =>
    typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
  return JSON.stringify(value, named) ?? "null";
}

export function namesAndContents(files: readonly NamedBytes[]): [string[], Uint8Array[]] {
  if (!Array.isArray(files)) throw new Error("files: expected a list of { name, bytes }");
  const names = Array.from(files, (file: NamedBytes | undefined, index) => {
    if (typeof file?.name === "string" && ArrayBuffer.isView(file.bytes)) return file.name;
    throw new Error(`files[${index}]: expected { name: string, bytes: Uint8Array }`);
  });
  const contents = files.map(({ bytes }) => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  return [names, contents];
}
