/** The second wasm module, which reads files. It needs nothing of the first, so that a worker can have it alone. */
import * as glue from "../../build/glue/readers.js";
import type { NamedBytes, ReadOptions } from "./types.js";
import { namesAndContents, toJson } from "./values.js";

const FIELDS = "junction unbuiltLength via kind time unbuiltTime linkLabel plans attraction".split(" ");
/** Memory never shrinks, so after files of this size the module starts afresh. */
const MAX_BYTES_KEPT = 1 << 20;

let isStarted = false;

/** `compile` is only called the first time. */
export function startReaders(compile: () => WebAssembly.Module): void {
  if (!isStarted) glue.initSync({ module: compile() });
  isStarted = true;
}

/** The options that Rust has in one type, those of the fields' columns, the assumptions and the mapping. */
function readArguments(options: ReadOptions): [string, string, string, string] {
  const none = toJson({ tables: [] });
  if (typeof options !== "object" || options === null || Array.isArray(options))
    return [toJson(options), "{}", "{}", none];
  const { junctions, links, around, mapping: tables, ...others } = options;
  const mapping = around === undefined ? tables : { tables: [], ...tables, around };
  const given = Object.entries(options.columns ?? {});
  const part = (isField: boolean): object =>
    Object.fromEntries(given.filter(([name]) => FIELDS.includes(name) === isField));
  const fields = part(true);
  const roles = Object.keys(fields).length > 0 ? { ...others, columns: part(false) } : others;
  return [toJson(roles), toJson(fields), toJson({ junctions, links }), mapping === undefined ? none : toJson(mapping)];
}

export function withReader<T>(files: readonly NamedBytes[], options: ReadOptions, use: (reader: glue.Reader) => T): T {
  const [names, contents] = namesAndContents(files);
  let reader: glue.Reader | undefined;
  let startsAfresh = contents.reduce((sum, bytes) => sum + bytes.length, 0) > MAX_BYTES_KEPT;
  try {
    reader = new glue.Reader(names, contents, ...readArguments(options));
    return use(reader);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    // A library has given up, or the memory has run out.
    startsAfresh = true;
    throw new Error(`${names.join(", ")}: it is damaged, or too large for the memory there is`, { cause: error });
  } finally {
    if (startsAfresh) glue.__wbg_reset_state();
    else reader?.free();
  }
}
