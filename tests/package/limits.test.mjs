import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import init, { memoryBytes, read, solve, unpack } from "optnet";

await init();

const SIZE = 49 * 2 ** 20;
const filled = (start, unit) => Buffer.concat([Buffer.from(start), Buffer.alloc(SIZE, unit)]);

test("absurd input is refused within a cap on memory, and the module works on", () => {
  const absurd = [
    [Buffer.alloc(51 * 2 ** 20, "a"), /limit is 50 MB/],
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
    () => solve({ nodes: Array.from({ length: 2001 }, (_, id) => ({ id })), links: [] }, 1),
    /too many nodes/,
  );
  assert.ok(memoryBytes() < 2 ** 29, `${memoryBytes() / 2 ** 20} MB`);
  assert.equal(solve({ nodes: [{ id: 1 }], links: [] }, 0).status, "optimal");
});
