/** What a network remembers of the tables that it was opened from, and of those added since, under `settings.readings`. */
import type { ReadOptions } from "../../pkg/api.js";
import type { Settings } from "../../pkg/document.js";

/** Files that came at one time. */
export interface Source {
  /** Their key in this browser's storage. */
  readonly id: string;
  readonly name: string;
  /** The user's answers about them. */
  readonly options: ReadOptions;
  /** The messages of the doubts that are neither remedied nor accepted. */
  doubts: string[];
}

/** The earliest first. Settings come from anywhere. The readers check the options. */
export function sourcesIn({ readings }: Settings): Source[] {
  return (Array.isArray(readings) ? readings : []).flatMap((reading) => {
    const { id, name, options, doubts } = reading ?? {};
    const isValid = typeof id === "string" && typeof options === "object" && options && Array.isArray(doubts);
    return isValid ? { id, name: String(name), options, doubts: doubts.map(String) } : [];
  });
}
