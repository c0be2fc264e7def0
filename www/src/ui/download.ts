import { h } from "./dom.js";

export function download(name: string, content: BlobPart | Uint8Array, type: string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A name that any file system takes. */
export function fileStem(name: string | undefined): string {
  return (
    (name ?? "")
      .slice(0, 60)
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "network"
  );
}
