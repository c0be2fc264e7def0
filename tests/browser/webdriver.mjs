// The little of the WebDriver protocol that the smoke test in WebKit needs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { needsDisplay, webkitDriverPath, xvfbPath } from "../../tools/browsers.mjs";

const PATIENCE_MS = 30_000;

/** The first value that is neither an error nor falsy. */
export async function until(attempt) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    const outcome = await attempt().catch((error) => error);
    if (outcome && !(outcome instanceof Error)) return outcome;
    if (Date.now() > deadline) throw outcome || new Error(`Timed out: ${attempt}`);
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

async function virtualDisplay(started) {
  const server = spawn(xvfbPath, ["-displayfd", "1", "-screen", "0", "1400x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  started.push(server);
  const [number] = await once(server.stdout, "data");
  return { DISPLAY: `:${String(number).trim()}` };
}

/** Returns a function that sends a command to a new session, which ends with the test. */
export async function webkitSession(context) {
  const [started, port, home] = [[], await freePort(), mkdtempSync(join(tmpdir(), "optnet-webkit-"))];
  const send = async (path, body, method = "POST") => {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  let session;
  context.after(async () => {
    if (session) await send(`/${session}`, undefined, "DELETE").catch(() => {});
    for (const process of started) process.kill();
  });
  const env = {
    ...process.env,
    XDG_DATA_HOME: home,
    XDG_CACHE_HOME: home,
    ...(needsDisplay && (await virtualDisplay(started))),
  };
  const options = webkitDriverPath.endsWith("safaridriver") ? ["--port", String(port)] : [`--port=${port}`];
  started.push(spawn(webkitDriverPath, options, { env, stdio: "ignore" }));
  session = (await until(() => send("", { capabilities: {} }))).sessionId;
  return (command, body = {}) => send(`/${session}/${command}`, body);
}
