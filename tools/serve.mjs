// Serves the built page.
import { readFileSync } from "node:fs";
import { send, serve } from "./server.mjs";

serve({ "/": (response) => send(response, "text/html", readFileSync("dist/index.html")) });
