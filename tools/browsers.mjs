// Finds the browsers for tests and benchmarks. Run on its own, it prints the packages of those missing.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

function find(setting, names, application) {
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return process.env[setting] ?? [...onPath, ...(application ? [`/Applications/${application}`] : [])].find(existsSync);
}

export const chromiumPath = find(
  "CHROMIUM",
  ["chromium", "chromium-browser", "google-chrome"],
  "Google Chrome.app/Contents/MacOS/Google Chrome",
);
export const firefoxPath = find("FIREFOX", ["firefox-esr", "firefox"], "Firefox.app/Contents/MacOS/firefox");
/** Safari brings its own. */
export const webkitDriverPath = find("WEBKIT_DRIVER", ["WebKitWebDriver", "safaridriver"]);
/** WebKitGTK has no headless mode. */
export const xvfbPath = find("XVFB", ["Xvfb"]);
export const needsDisplay = process.platform === "linux" && !process.env.DISPLAY;

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(
    [
      !chromiumPath && "chromium",
      !firefoxPath && "firefox-esr",
      !webkitDriverPath && "webkit2gtk-driver",
      needsDisplay && !xvfbPath && "xvfb",
    ]
      .filter(Boolean)
      .join(" "),
  );
}
