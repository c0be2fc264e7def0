/** The page's address, and what follows its "#". */

/** For links to the page. */
export function pageAddress(): string {
  return location.href.split(/[?#]/)[0] ?? "";
}

/** Whether that is of no use to others. */
export function isLocalPage(): boolean {
  return location.protocol === "file:" || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
}

export function fragment(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

/** Leaves no step for the browser's Back button. `hash` is empty, or starts with "#". */
export function replaceFragment(hash: string): void {
  history.replaceState(null, "", location.href.split("#")[0] + hash);
}
