// Serves the page, builds it again when a source changes, and reloads the tabs that show it.
import { spawnSync } from "node:child_process";
import { readdirSync, watch } from "node:fs";
import { packedWasm, pageData, pageHtml } from "./page.mjs";
import { send, serve } from "./server.mjs";

/** An editor's save is several events. */
const SETTLE_MS = 50;

const tabs = new Set();
const data = await pageData();
let wasm = packedWasm();
let page = reloadingPage();
let rustHasChanged = false;
let timer;

function reloadingPage() {
  return pageHtml({ ...wasm, ...data }, { minify: false })
    .replace("script-src", "connect-src 'self'; script-src 'self'")
    .replace("</title>", '</title><script src="/reload.js"></script>');
}

/** After a failure the last good page stays, and the compiler has said why. */
function rebuild() {
  const began = performance.now();
  if (rustHasChanged) {
    if (spawnSync("bash", ["build.sh", "wasm"], { stdio: "inherit" }).status !== 0) return;
    wasm = packedWasm();
    rustHasChanged = false;
  }
  try {
    page = reloadingPage();
  } catch {
    return;
  }
  for (const tab of tabs) tab.write("data: changed\n\n");
  console.log(`Built again in ${((performance.now() - began) / 1000).toFixed(1)} s.`);
}

/** Node's own recursive watch loses a file on Linux once an editor has replaced it. */
function watchTree(root, onChange) {
  const folders = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const folder of [root, ...folders.map((entry) => `${entry.parentPath}/${entry.name}`)]) watch(folder, onChange);
}

for (const root of ["src", "www", "examples/networks"]) {
  watchTree(root, () => {
    rustHasChanged ||= root === "src";
    clearTimeout(timer);
    timer = setTimeout(rebuild, SETTLE_MS);
  });
}

serve({
  "/": (response) => send(response, "text/html", page),
  "/reload.js": (response) =>
    send(response, "text/javascript", 'new EventSource("/changes").onmessage = () => location.reload();'),
  "/changes": (response) => {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    tabs.add(response.on("close", () => tabs.delete(response)));
  },
});
