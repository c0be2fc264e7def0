// build.sh in a copy of the project, with stand-ins for the programs that it calls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

/** Each stand-in notes its call, and then runs its script. Returns the status, and the calls. */
function runBuild(context, commands, scripts) {
  const home = mkdtempSync(join(tmpdir(), "a home "));
  context.after(() => rmSync(home, { recursive: true }));
  for (const path of ["build.sh", "tools", "package-lock.json"]) cpSync(path, join(home, path), { recursive: true });
  for (const folder of ["bin", "node_modules", "lib/rustlib/wasm32-unknown-unknown"])
    mkdirSync(join(home, folder), { recursive: true });
  const standIns = { rustc: 'echo "$HOME"', npm: "", node: "", "wasm-opt": "", ...scripts };
  for (const [name, script] of Object.entries(standIns))
    writeFileSync(join(home, "bin", name), `#!/bin/bash\necho "${name} $*" >> calls\n${script}\n`, { mode: 0o755 });
  const env = { HOME: home, PATH: `${join(home, "bin")}:${process.env.PATH}` };
  const { status } = spawnSync("bash", [join(home, "build.sh"), ...commands], { env });
  const read = (name) => (existsSync(join(home, name)) ? readFileSync(join(home, name), "utf8") : "");
  return { status, home, read };
}

for (const command of ["serve", "dev", "bench", "test"]) {
  test(`${command} stops at a failed build`, (context) => {
    const { status, read } = runBuild(context, [command], { cargo: "exit 1" });
    assert.equal(status, 1);
    assert.match(read("calls"), /cargo rustc[^\n]*\n$/);
  });
}

test("a home folder with a space reaches the compiler as one flag", (context) => {
  const { status, home, read } = runBuild(context, [], { cargo: 'printf %s "$CARGO_ENCODED_RUSTFLAGS" >> flags' });
  assert.equal(status, 0);
  assert.ok(read("flags").split("\x1f").includes(`--remap-path-prefix=${home}/.cargo=cargo`));
});

test("a part of the tests runs alone, and an unknown one is refused", (context) => {
  assert.equal(runBuild(context, ["test", "rust"], { cargo: "" }).read("calls"), "cargo test --locked\n");
  assert.equal(runBuild(context, ["test", "rusty"], { cargo: "" }).status, 2);
});

test("the page is only published after the tests, by actions that run on Node 24", () => {
  const workflow = readFileSync(".github/workflows/pages.yml", "utf8");
  const [testing, publishing] = workflow.split(/^ {2}publish:$/m);
  assert.match(testing, /run: bash \.ci\/run\n.*upload-pages-artifact/s);
  assert.match(publishing, /needs: test\n.*deploy-pages/s);
  // Version 5 of each is the first on Node 24.
  assert.doesNotMatch(workflow, /actions\/[\w-]+@v[1-4]\b/);
});
