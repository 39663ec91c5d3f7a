// The page of `owlr classify --format html`, driven by keyboard in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "owlr-page-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens the page of some axioms. The test fails on any error in it, or request by it. */
async function open(t, axioms, exitCode = 0) {
  const here = mkdtempSync(join(folder, "case-"));
  writeFileSync(join(here, "o.ofn"), `Prefix(:=<http://example.org/>) Ontology(\n${axioms}\n)`);
  const run = spawnSync(process.env.OWLR, ["classify", "o.ofn", "--format", "html", "-o", "o.html"], { cwd: here });
  assert.equal(run.status, exitCode, String(run.error ?? run.stderr));

  const page = await browser.newPage();
  const [url, faults] = [pathToFileURL(join(here, "o.html")).href, []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return {
    page,
    faults,
    async press(keys) {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
    },
    async find(text) {
      await page.keyboard.press("/");
      await page.keyboard.type(text);
    },
    /** A dot for each level, and the badges in brackets. */
    rows: () =>
      page.getByRole("treeitem").evaluateAll((rows) =>
        rows.map((row) => {
          const badges = [...row.querySelectorAll(".badge")].map((badge) => ` [${badge.textContent}]`);
          return ".".repeat(row.ariaLevel - 1) + row.querySelector(".name").textContent + badges.join("");
        }),
      ),
    text: (selector) => page.locator(selector).textContent(),
    texts: (selector) => page.locator(selector).allTextContents(),
    listed: (title) => page.locator(`section:has(> h3:text-matches("^${title}")) > ul > li`).allTextContents(),
  };
}

const FARM = `SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass))
  SubClassOf(:Calf :Cow) ObjectPropertyDomain(:eats :Animal)
  ClassAssertion(:Calf :daisy) ObjectPropertyAssertion(:eats :rex :bone)
  SubClassOf(:Unicorn :Cow) DisjointClasses(:Unicorn :Animal)`;

test("the arrow keys walk, open and close the tree", async (t) => {
  const { press, rows, text } = await open(t, FARM);
  const closed = ["owl:Nothing", ".Unicorn [unsatisfiable]", "owl:Thing", ".Animal", ".Grass"];
  assert.deepEqual(await rows(), closed);
  await press("Tab Tab Tab Tab End ArrowUp ArrowRight ArrowRight Enter ArrowDown");
  assert.deepEqual((await rows()).slice(3), [".Animal", "..Cow [new]", "...Calf", ".Grass"]);
  assert.equal(await text("h2"), "Calf");
  await press("ArrowLeft ArrowLeft ArrowLeft ArrowLeft");
  assert.deepEqual(await rows(), closed);
  assert.equal(await text("[aria-selected=true][aria-expanded=false]"), "Animal");
});

test("the switch keeps the chosen class", async (t) => {
  const { press, find, rows, text } = await open(t, FARM);
  await find("calf");
  await press("Enter Shift+Tab ArrowLeft");
  assert.deepEqual(await rows(), ["owl:Thing", ".Animal", ".Cow", "..Calf", "..Unicorn [unsatisfiable]", ".Grass"]);
  assert.equal(await text("[aria-selected=true]"), "Calf");
});

test("the panel has axioms, instances and a drawing with links", async (t) => {
  const { page, press, find, listed, text, texts } = await open(t, FARM);
  await find("cow");
  await press("Enter");
  assert.deepEqual(await listed("Axioms"), ["Cow SubClassOf eats some Grasso.ofn:2"]);
  assert.deepEqual(await listed("Instances of subclasses"), ["daisy"]);
  assert.deepEqual(await texts("svg text"), ["Animal", "Cow", "Calf"]);
  assert.equal(await page.locator("svg .new").count(), 1);
  await press("Tab Tab Enter");
  assert.equal(await text("h2"), "Animal");
  assert.deepEqual(await listed("Direct instances"), ["rexnew"]);
  await page.goBack();
  assert.equal(await text("h2"), "Cow");
  await page.reload();
  assert.equal(await text("[aria-selected=true] .name"), "Cow");
});

test("an unsatisfiable class shows its root cause", async (t) => {
  const { press, find, listed } = await open(t, FARM);
  await find("unicorn");
  await press("Enter");
  assert.match((await listed("Root causes"))[0], /Unicorn can have no member.*eats Domain Animal.*To repair/);
});

test("search takes labels, identifiers and IRIs, the closest first", async (t) => {
  const go = "<http://purl.obolibrary.org/obo/GO_0005623>";
  const { press, find, rows, text } = await open(
    t,
    `SubClassOf(:AnimalCell ${go}) SubClassOf(:Cellar :Room) AnnotationAssertion(rdfs:label ${go} "cell")`,
  );
  for (const [query, expected] of [
    ["CELL", ["cell", "Cellar", "AnimalCell"]],
    ["go:0005623", ["cell"]],
    ["obo/GO_0005623", ["cell"]],
    ["cell animal", ["AnimalCell"]],
    ["(", []],
  ]) {
    await find(query);
    assert.deepEqual(await rows(), expected);
    await press("Escape");
  }
  assert.equal(await text("#matches"), "");
});

test("deprecated classes come last", async (t) => {
  const { rows } = await open(
    t,
    `Declaration(Class(:A)) AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)
    Declaration(Class(:B)) AnnotationAssertion(owl:deprecated :B "false"^^xsd:boolean)`,
  );
  assert.deepEqual(await rows(), ["owl:Thing", ".B", ".A [deprecated]"]);
});

test("markup in a label stays text", async (t) => {
  const label = `</script><!--<script><img src=x onerror="alert('x')">\u2028&amp; {script}`;
  const { page, press, find, rows, text } = await open(
    t,
    `SubClassOf(:A owl:Nothing) AnnotationAssertion(rdfs:label :A "${label.replaceAll('"', '\\"')}")`,
  );
  await find("<img");
  await press("Enter");
  assert.equal((await rows())[1], `.${label} [unsatisfiable]`);
  assert.equal(await text("h2 .name"), label);
  assert.equal(await text("svg .chosen title"), label);
  assert.match(await text(".causes"), /<img src=x/);
  assert.equal(await page.locator("img").count(), 0);
});

test("the policy refuses what the page does not hold", async (t) => {
  const { page, faults } = await open(t, FARM);
  await assert.rejects(page.evaluate(() => fetch("data:,x")));
  assert.match(faults.splice(0).join(), /Content Security Policy/);
});

test("thousands of children are not thousands of elements", async (t) => {
  const axioms = Array.from({ length: 5000 }, (_, n) => `SubClassOf(:C${10000 + n} :Big)`);
  const { press, find, rows, text } = await open(t, axioms.join("\n"));
  await find("big");
  await press("Enter ArrowRight End");
  assert.equal(await text("h2"), "C14999");
  assert.ok((await rows()).length < 100);
});

test("equivalent classes share a row, and a stated cycle keeps a place", async (t) => {
  const { press, find, rows } = await open(t, "SubClassOf(:B :C) SubClassOf(:C :B) SubClassOf(:A :B)");
  await find("a");
  await press("Enter");
  assert.deepEqual(await rows(), ["owl:Thing", ".B ≡ C", "..A"]);
  await press("Shift+Tab ArrowLeft");
  assert.deepEqual(await rows(), ["owl:Thing", ".B", "..A", "..C"]);
});

test("an inconsistent ontology opens on its explanation", async (t) => {
  const { page, text } = await open(t, `${FARM} ClassAssertion(:Unicorn :u)`, 1);
  assert.match(await text("#verdict"), /^Inconsistent/);
  assert.match(await text(".causes"), /cannot all hold.*u Type Unicorn/);
  assert.ok(await page.locator("#inferred").isDisabled());
});

test("what is left out is named", async (t) => {
  const { listed, text } = await open(t, "TransitiveObjectProperty(:r)\nSubClassOf(:A ObjectMaxCardinality(1 :r))");
  assert.match(await text("#verdict"), /1 axiom left out/);
  assert.match((await listed("Warnings"))[0], /^o\.ofn:\d/);
});

test("the colours follow the system", async (t) => {
  const { page } = await open(t, FARM);
  const red = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  assert.ok((await red()) > 200);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok((await red()) < 50);
});
