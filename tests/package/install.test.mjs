// The package as a stranger gets it: packed, and installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { chromiumPath } from "../../tools/browsers.mjs";

const app = mkdtempSync(join(tmpdir(), "optnet-app-"));
const run = (command, ...rest) => execFileSync(command, rest, { cwd: app, encoding: "utf8", stdio: "pipe" });
const put = (name, content) => writeFileSync(join(app, name), content);
const example = readFileSync("examples/networks/example-1.json", "utf8");
const program = (from) => `import init, { solve } from "${from}";
  init().then(() => { document.body.textContent = solve(${example}, 1000).objective; });`;

put("package.json", '{"type": "module"}');
run(
  "npm",
  "install",
  "--offline",
  "--no-audit",
  run("npm", "pack", "--silent", "--ignore-scripts", resolve(".")).trim().split("\n").at(-1),
);
after(() => rmSync(app, { recursive: true }));

test("the JavaScript example runs under Node", () => {
  copyFileSync("examples/frontier.mjs", join(app, "frontier.mjs"));
  assert.match(
    run("node", "frontier.mjs", resolve("examples/networks/example-1.json")),
    /cost 988: total distance 3919 \(optimal\)/,
  );
});

test("the types accept good calls and refuse bad ones", () => {
  put(
    "use.ts",
    `import init, { type Network, read, solve, steps } from "optnet";
    await init();
    const network: Network = { nodes: [{ id: 1, data: {} }, { id: "b" }], links: [{ source: 1, target: "b", length: 2 }] };
    const objective: number | null = solve(network, 5, 4, { timeLimit: 1 }).objective;
    for (const step of steps(read([], { columns: { length: "km" } }).network, 5)) if (step.kind === "done") step.solution.links;
    // @ts-expect-error
    solve(network, 5, "fastest");
    // @ts-expect-error
    solve(network, 5, "auto", { timelimit: objective });`,
  );
  assert.equal(
    run(
      resolve("node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    ),
    "",
  );
});

for (const release of ["aa20930", "85b963b"]) {
  test(`a program against the API of release ${release} compiles and runs`, () => {
    copyFileSync(`tests/release/${release}.ts`, join(app, "program.ts"));
    run(resolve("node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
    assert.equal(run("node", "program.js"), "all of it works\n");
  });
}

test("the package works under vitest with jsdom", () => {
  put(
    "solve.test.js",
    `// @vitest-environment jsdom
    import init, { read, solve, write } from "optnet";
    test("solves", async () => {
      await init();
      expect(solve(read(write(${example}, "csv")).network, 1000).objective).toBe(3919);
    });`,
  );
  assert.match(run(resolve("node_modules/.bin/vitest"), "run", "--globals", "--no-color"), /Tests +1 passed/);
});

test("a plain module script and a Vite app both solve example 1", async (context) => {
  put("plain.html", `<body><script type="module">${program("./node_modules/optnet/dist/pkg/index.js")}</script>`);
  put("index.html", `<body><script type="module">${program("optnet")}</script>`);
  run(resolve("node_modules/.bin/vite"), "build", "--base", "./");
  const server = createServer((request, response) => {
    if (request.url === "/favicon.ico") return response.writeHead(404).end();
    response.writeHead(200, { "content-type": request.url.endsWith(".js") ? "text/javascript" : "text/html" });
    response.end(readFileSync(join(app, request.url)));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  const browser = await chromium.launch({ executablePath: chromiumPath });
  context.after(() => browser.close().then(() => server.close()));
  for (const path of ["plain.html", "dist/index.html"]) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    await page.getByText("3919", { exact: true }).waitFor();
  }
});
