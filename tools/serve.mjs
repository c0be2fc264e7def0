// Serves the built page on localhost: on PORT, else on 8080, else on any free port.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const server = createServer(async (request, response) => {
  if (!/^\/(index\.html)?(\?|$)/.test(request.url)) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(await readFile("dist/index.html"));
});
server.once("error", () => server.listen(0, "127.0.0.1"));
server.on("listening", () => console.log(`optnet is at http://localhost:${server.address().port}/`));
server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1");
