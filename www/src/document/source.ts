/** What a network that was read from tables remembers of that, under `settings.reading`. */
import type { ReadOptions } from "../../pkg/api.js";
import type { Settings } from "../../pkg/document.js";

export interface Source {
  /** Their key in this browser's storage. */
  files: string;
  /** The user's answers about them. */
  options: ReadOptions;
  /** The messages of the doubts that are neither remedied nor accepted. */
  doubts: string[];
}

/** Settings come from anywhere. The readers check the options. */
export function sourceIn({ reading }: Settings): Source | undefined {
  const { files, options, doubts } = (reading ?? {}) as Record<string, unknown>;
  if (typeof files !== "string" || typeof options !== "object" || !options || !Array.isArray(doubts)) return undefined;
  return { files, options, doubts: doubts.map(String) };
}
