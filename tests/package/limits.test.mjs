import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import init, { memoryBytes, read, solve, unpack, zip } from "optnet";

await init();

const SIZE = 49 * 2 ** 20;
const filled = (start, unit) => Buffer.concat([Buffer.from(start), Buffer.alloc(SIZE, unit)]);

test("an archive or a workbook that unpacks too far, or only claims to, is refused within caps on memory and time", () => {
  const file = (name, content) => ({ name, bytes: Buffer.from(content) });
  const workbook = (sheet, strings = "<sst/>") =>
    zip([
      file("xl/workbook.xml", "<workbook><sheet id='a'/></workbook>"),
      file(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Type='worksheet' Target='a.xml'/></Relationships>",
      ),
      file("xl/sharedStrings.xml", strings),
      file("xl/a.xml", `<w><dimension ref="A1:XFD1048576"/><sheetData>${sheet}</sheetData></w>`),
    ]);
  /** The directory's last entry claims this size. */
  const claiming = (size, bytes) => {
    const archive = Buffer.from(bytes);
    archive.writeUInt32LE(size, archive.lastIndexOf("PK\x01\x02") + 24);
    return archive;
  };
  // Made elsewhere, since this process's memory is measured below.
  const outputOf = (script) =>
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { maxBuffer: 2 ** 24 });
  const large =
    outputOf(`import init, { zip } from "optnet"; await init(); const bytes = Buffer.alloc(499 * 2 ** 20, "a");
    process.stdout.write(zip([{ name: "a.csv", bytes: bytes.subarray(0, 2 ** 21) }, { name: "b.csv", bytes }]));`);
  const absurd = [
    [large, /more than the limit/],
    [claiming(9, large), /more than the limit/],
    [claiming(2 ** 32 - 2, zip([file("a.csv", "a,b")])), /more than the limit/],
    [[1, 2, 3, 4].reduce((inner) => zip([file("a.zip", inner)]), "a,b"), /nested too deeply/],
    [workbook("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"), /too many columns/],
    [
      workbook(Array.from({ length: 50_000 }, (_, at) => `<row><c r='GAA${at + 1}'><v>1</v></c></row>`).join("")),
      /too many cells/,
    ],
    [
      workbook("<row><c t='s'><v>0</v></c></row>".repeat(50_000), `<sst><si><t>${"a".repeat(1e6)}</t></si></sst>`),
      /too large/,
    ],
  ];
  // In a process of its own, which the caps end.
  const script = `import init, { read } from "optnet"; import { readFileSync } from "node:fs"; await init();
    try { read([{ name: "a", bytes: readFileSync(0) }]); } catch (error) { console.log(error.message); }`;
  for (const [input, message] of absurd) {
    const options = ["--wasm-max-mem-pages=4096", "--input-type=module", "-e", script];
    assert.match(execFileSync(process.execPath, options, { input, timeout: 20_000, encoding: "utf8" }), message);
  }
});

test("absurd input is refused within a cap on memory, and the module works on", () => {
  const absurd = [
    [Buffer.alloc(501 * 2 ** 20), /limit is 500 MB/],
    [filled("", "["), /too large|too deeply/],
    [filled('{"nodes": [', "{},"), /too large/],
    [filled("<graphml>", "<g>"), /too deeply/],
    [filled("<graphml><graph>", "<a/>"), /too large/],
    [filled("", "1,"), /too many columns/],
    [filled("from,to\n", "1000,2000,\n"), /too many rows/],
    [filled("from,to\n", "1,2\n"), /too many (rows|lines)/],
    [filled("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", "1\n"), /too many (rows|lines)/],
  ];
  for (const [bytes, message] of absurd) assert.throws(() => read([{ name: "big", bytes }]), message);
  assert.throws(
    () => unpack(deflateSync(Buffer.alloc(2 ** 30, " "), { level: 1 }).toString("base64url")),
    /more than the limit/,
  );
  assert.throws(
    () => solve({ nodes: Array.from({ length: 4001 }, (_, id) => ({ id })), links: [] }, 1),
    /too many towns/,
  );
  assert.ok(memoryBytes() < 2 ** 29, `${memoryBytes() / 2 ** 20} MB`);
  assert.equal(solve({ nodes: [{ id: 1 }], links: [] }, 0).status, "optimal");
});
