// Slow links, junctions and decay, as a planner meets them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { read, solve } from "../../dist/pkg/index.js";
import {
  budgetOf,
  button,
  choose,
  control,
  documentOf,
  downloadOf,
  isRead,
  linkTo,
  networkAt,
  open,
  openFiles,
  openInView,
  proven,
  sees,
  setBudget,
  showAssumptions,
  totalShown,
  type,
} from "./page.mjs";

const lesson = networkAt("examples/networks/lesson.json");
const triangle = {
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 100, y: 0 },
    { id: "c", x: 50, y: 86.6 },
  ],
  links: [],
};

test("too small a budget offers slow roads, and then the slider starts at zero", async () => {
  const page = await open({ url: linkTo(lesson) });
  await setBudget(page, 8);
  await button(page, "Allow slow roads").click();
  await proven(page);
  await showAssumptions(page);
  await type(page, "Times slower", "4");
  await sees(page, "#result", `total ${solve({ ...lesson, version: 2, unbuiltFactor: 4 }, 8).objective}`);
  await type(page, "Times slower", "0.5");
  await control(page, "Times slower").blur();
  assert.equal(await control(page, "Times slower").inputValue(), "4");
  await page.getByRole("slider", { name: "Budget" }).fill("0");
  await sees(page, "#result", "0 of 7 links");
  await page.reload();
  await proven(page);
  await showAssumptions(page);
  assert.deepEqual([await budgetOf(page), await control(page, "How towns are joined").inputValue()], [0, "slow"]);
  await control(page, "How towns are joined").selectOption("nothing");
  await sees(page, "#result", "4 of 7 links");
  assert.equal((await documentOf(page)).version, 1);
});

test("a slow link shows its traffic, and is still there in the plan without it", async () => {
  const line = {
    version: 2,
    unbuiltFactor: 3,
    nodes: triangle.nodes,
    links: [
      { source: "a", target: "b" },
      { source: "b", target: "c", length: 50 },
    ],
  };
  const { page, pixel, painted } = await openInView(line, { budget: 100 });
  await proven(page);
  assert.deepEqual(await painted(), [0]);
  await button(page, "Move").click();
  await page.mouse.click(...(await pixel("a", "b")));
  await sees(page, "#inspector", "Without it: the best network totals 700");
  await page.mouse.click(...(await pixel("b", "c")));
  await sees(page, "#inspector", "Stays slow at this budget. Carries 2 trips");
  await type(page, "Unbuilt length", "60");
  await sees(page, "#result", "total 320");
  await choose(page, "Export…");
  assert.match(String((await downloadOf(page, () => button(page, "SVG").click())).bytes), /Slow road/);
  const { network } = read([await downloadOf(page, () => button(page, "CSV").click())]);
  assert.equal(solve(network, 100).objective, 320);
});

test("three towns get a Y, and Learn says why the paper's algorithms are not on offer", async () => {
  const page = await open({ url: linkTo({ ...triangle, settings: { candidates: "nearby" } }) });
  await showAssumptions(page);
  await page.getByLabel("Propose junctions").check();
  await page.getByRole("slider", { name: "Budget" }).fill("0");
  await sees(page, "#result", "3 of 6 links for 173.2");
  await button(page, "Learn").click();
  await sees(page, ".watch", "not on offer");
  assert.equal(await page.locator(".algorithm option:disabled").count(), 9);
  await button(page, "Run to the end").click();
  await sees(page, "#explanation", "it is optimal");
});

test("a town's card makes it a junction, and Assumptions set the decay", async () => {
  const network = {
    ...triangle,
    links: [
      { source: "a", target: "b" },
      { source: "b", target: "c" },
    ],
  };
  const { page, pixel } = await openInView(network, { budget: 200 });
  await page.mouse.click(...(await pixel("c")));
  await control(page, "Junction").check();
  await sees(page, "#result", "1 of 2 links");
  await showAssumptions(page);
  await page.getByLabel("Trips fall with distance").check();
  await type(page, "Power of distance", "0.5");
  await proven(page);
  assert.equal(await totalShown(page), 10);
});

test("an import asks what its links are, and tells of its junctions", async () => {
  const page = await open();
  await openFiles(page, {
    "links.csv": "from,to,km,today\na,b,3,9\nb,c,4,5\nb,end,9,9",
    "trips.csv": "from,to,trips\na,c,5",
  });
  await sees(page, "#reading", "2 places with no trips became junctions");
  await page.getByLabel("There, but open to upgrading").check();
  await isRead(page);
  const slow = await documentOf(page);
  assert.deepEqual([slow.unbuiltFactor, slow.nodes.filter((node) => node.junction).length], [2.5, 2]);
  await page.getByLabel("became junctions").uncheck();
  await isRead(page);
  await control(page, "Role of today").selectOption("Length today");
  await isRead(page);
  const own = await documentOf(page);
  assert.deepEqual(
    [own.links.map((link) => link.unbuiltLength), own.nodes.some((node) => node.junction)],
    [[9, 5, 9], false],
  );
  await button(page, "Undo").click();
  assert.ok(await page.locator("#reading").isHidden());
});
