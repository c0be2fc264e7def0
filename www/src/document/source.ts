/** What a network remembers of the tables that it was opened from, and of those added since, under `settings.readings`. */
import type { ReadOptions, TableMapping } from "../../pkg/api.js";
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
  /** Those that are accepted, and are not raised again when more files come. */
  accepted?: string[];
  /** Set if later files can be read together with these. */
  readonly tables?: ListedTable[];
}

export type ListedTable = Pick<TableMapping, "name" | "lists" | "status">;

/** The earliest first. Settings come from anywhere. The readers check the options. */
export function sourcesIn({ readings }: Settings): Source[] {
  return (Array.isArray(readings) ? readings : []).flatMap((reading) => {
    const { id, name, options, doubts, accepted, tables } = reading ?? {};
    const isValid = typeof id === "string" && typeof options === "object" && options && Array.isArray(doubts);
    if (!isValid) return [];
    const listed = Array.isArray(tables) ? tables.map((table) => ({ ...table })) : undefined;
    return {
      id,
      name: String(name),
      options,
      doubts: doubts.map(String),
      accepted: Array.isArray(accepted) ? accepted.map(String) : undefined,
      tables: listed,
    };
  });
}
