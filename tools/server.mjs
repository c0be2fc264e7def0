// A server on localhost: on PORT, else on 8080, else on any free port.
import { createServer } from "node:http";

/** `routes` has a handler for each path. */
export function serve(routes) {
  const server = createServer((request, response) => {
    const path = request.url.split("?")[0].replace(/index\.html$/, "");
    if (Object.hasOwn(routes, path)) routes[path](response);
    else response.writeHead(404).end();
  });
  server.once("error", () => server.listen(0, "127.0.0.1"));
  server.on("listening", () => console.log(`optnet is at http://localhost:${server.address().port}/`));
  server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1");
}

export function send(response, type, content) {
  response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(content);
}
