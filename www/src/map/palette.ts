/** The map's colours. The page's own are in styles/base.css. */

export interface Palette {
  paper: string;
  ink: string;
  muted: string;
  faint: string;
  /** In place of `faint`, with the ground behind it. */
  overLand: string;
  slow: string;
  existing: string;
  street: string;
  mainRoad: string;
  track: string;
  accent: string;
  glow: string;
  warn: string;
  /** For what one plan has over another. */
  gain: string;
  land: string;
  abroad: string;
  sea: string;
  coast: string;
  border: string;
}

const LIGHT: Palette = {
  paper: "#faf9f6",
  ink: "#1d2230",
  muted: "#626878",
  faint: "#cfd1d6",
  overLand: "#a9b4cc",
  slow: "#cbc5b8",
  existing: "#8a8f9c",
  street: "#d9d4c9",
  mainRoad: "#bdb5a4",
  track: "#3c8a6e",
  accent: "#2458d3",
  glow: "#ffd666",
  warn: "#b4432a",
  gain: "#8a2fb8",
  land: "#faf9f6",
  abroad: "#eeece6",
  sea: "#dae6ef",
  coast: "#b9cbd9",
  border: "#c4bfb4",
};
export const PRINT: Palette = { ...LIGHT, paper: "#ffffff" };
const DARK: Palette = {
  paper: "#14161c",
  ink: "#eceef4",
  muted: "#9ba2b3",
  faint: "#414553",
  overLand: "#56617d",
  slow: "#52555f",
  existing: "#7d8494",
  street: "#353945",
  mainRoad: "#565b69",
  track: "#4fae8b",
  accent: "#7ba4ff",
  glow: "#86691a",
  warn: "#ff9478",
  gain: "#d9a0f5",
  land: "#262a34",
  abroad: "#1a1d25",
  sea: "#0b1422",
  coast: "#36435a",
  border: "#3f434f",
};

export const darkTheme: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");

export function currentPalette(): Palette {
  return darkTheme.matches ? DARK : LIGHT;
}
