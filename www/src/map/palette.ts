/** The map's colours. The page's own are in styles/base.css. */

export interface Palette {
  paper: string;
  ink: string;
  muted: string;
  faint: string;
  slow: string;
  existing: string;
  accent: string;
  glow: string;
  warn: string;
}

export const LIGHT: Palette = {
  paper: "#faf9f6",
  ink: "#1d2230",
  muted: "#626878",
  faint: "#cfd1d6",
  slow: "#cbc5b8",
  existing: "#8a8f9c",
  accent: "#2458d3",
  glow: "#ffd666",
  warn: "#b4432a",
};
const DARK: Palette = {
  paper: "#14161c",
  ink: "#eceef4",
  muted: "#9ba2b3",
  faint: "#383c48",
  slow: "#4a4d57",
  existing: "#7d8494",
  accent: "#7ba4ff",
  glow: "#86691a",
  warn: "#ff9478",
};

export const darkTheme: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");

export function currentPalette(): Palette {
  return darkTheme.matches ? DARK : LIGHT;
}
