import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { filesIn, inChromium, meshcert, oneLine, root, setting, written } from "./support.js";

const test = inChromium();
const TRUE = root("fixtures/version-1/nested.json");
const WORDS = { verified: "verified", rejected: "rejected", error: "not readable" };

/** The texts of the headings, paragraphs and cells below each match. */
async function wordsOf(page, selector) {
  const all = await page
    .locator(selector)
    .evaluateAll((parts) =>
      parts.map((part) =>
        [...part.querySelectorAll("h3, h4, p, th, td")].map((own) => own.textContent),
      ),
    );
  return all.map((texts) => oneLine(texts.join(" ")));
}

function forged() {
  const certificate = JSON.parse(readFileSync(TRUE));
  Object.assign(certificate.pairs[0].D, { lo: "1", hi: "1" });
  return written("verified.json", JSON.stringify(certificate));
}

test("every frozen certificate gets the command's verdict and statement", async (user, page) => {
  const versions = filesIn(root("fixtures")).filter((path) => /^version-/.test(basename(path)));
  const paths = versions.flatMap(filesIn).filter((path) => path.endsWith(".json"));
  assert.ok(versions.length >= 2 && paths.length >= 33);
  const native = meshcert("verify", ...paths).stdout.trimEnd();
  const tally = native.split("\n").at(-1);
  assert.equal(tally, `${paths.length} verified, 0 rejected, 0 not readable`);

  await user.choose(...paths);
  assert.equal(await user.headline(), tally);
  const statements = native.slice(0, -tally.length).split(/^.*: verified\n/m);
  assert.deepEqual(await wordsOf(page, ".statement"), statements.slice(1).map(oneLine));
});

test("every forgery gets the command's verdict, rule and place", async (user, page) => {
  const paths = filesIn(setting("MESHCERT_SAVE_FORGERIES"));
  assert.ok(paths.length >= 100);
  const { results } = JSON.parse(meshcert("verify", "--json", ...paths).stdout);

  await user.choose(...paths);
  assert.match(await user.headline(), /^0 verified, [1-9]\d* rejected, [1-9]\d* not readable$/);
  const verdicts = await page.locator(".badge").allTextContents();
  const messages = await page.locator(".message").allTextContents();
  const shown = paths.map((path, index) => `${verdicts[index]}: ${path}: ${messages[index]}`);
  const native = results.map(({ verdict, message }) => `${WORDS[verdict]}: ${message}`);
  assert.deepEqual(shown, native);
});

test("one certificate has the tables of `show` and the figures of `plot`", async (user, page) => {
  await user.drop(TRUE);
  assert.equal(await user.headline(), "verified");
  const [statement, tables] = await wordsOf(page, ".statement, .tables");
  assert.equal(statement + tables.replace(/^Tables/, ""), oneLine(meshcert("show", TRUE).stdout));
  for (const figure of ["worst", "ratios", "matrix"]) {
    const { bytes } = await user.saved(`Save ${figure}.svg`);
    assert.equal(bytes.toString(), meshcert("plot", TRUE, figure, "-o", "-").stdout);
  }
  for (const image of await page.locator("figure img").all()) {
    await image.scrollIntoViewIfNeeded();
    await image.evaluate((own) => own.decode());
  }
});

test("a rejection names its rule and place, and leaves nothing of the last proof", async (user, page) => {
  await user.choose(TRUE);
  assert.equal(await user.headline(), "verified");
  await user.choose(forged());
  const { headline, detail } = await user.verdict();
  assert.equal(headline, "rejected");
  assert.match(detail, /^rule enclosure, pair \(1, 2\): /);
  assert.doesNotMatch(await user.text("#verdict"), /verified/);
  assert.equal(await page.locator(".statement, .tables, figure").count(), 0);
});

test("several files are counted, and each can show its figures", async (user, page) => {
  await user.drop(forged(), written("junk.json", "{"), TRUE);
  const tally = "1 verified, 1 rejected, 1 not readable";
  assert.equal(await user.headline(), tally);
  assert.equal(await page.locator("#verdict").getAttribute("class"), "rejected");
  await user.click("Show its tables and figures");
  assert.equal(await user.headline(), tally);
  assert.equal(await page.locator(".file.verified figure img").count(), 3);
});

test("a long table comes in parts", async (user, page) => {
  const flags = "--family korobov -d 20 --levels 1 --digits 4".split(" ");
  await user.choose(written("wide.json", meshcert("certify", "nested", ...flags).stdout));
  assert.equal(await user.headline(), "verified");
  const rows = page.locator(".tables tbody tr");
  const before = await rows.count();
  await page.getByRole("button", { name: "Show more rows (90 left)" }).first().click();
  assert.equal(await rows.count(), before + 90);
});

test("an audit gives the command's verdict on each claim", async (user, page) => {
  const paths = filesIn(root("certificates/korobov"));
  const claims = root("certificates/korobov/claims.toml");
  const evidence = paths.filter((path) => path !== claims);
  const native = meshcert("audit", claims).stdout.trimEnd().split("\n").at(-1);
  await user.drop(...paths);
  assert.deepEqual(await user.verdict(), { headline: "confirmed", detail: native });
  const { claims: findings } = JSON.parse(meshcert("audit", claims, "--format", "json").stdout);
  const rows = page.locator(".audit table").first().locator("tbody tr");
  assert.deepEqual(
    await rows.evaluateAll((all) =>
      all.map(({ cells }) => [cells[0].textContent, cells[1].textContent]),
    ),
    findings.map(({ verdict, label }) => [verdict, label]),
  );

  const wrong = readFileSync(claims, "utf8").replace("0.156377", "0.156388");
  await user.drop(written("claims.toml", wrong), ...evidence);
  assert.equal(await user.headline(), "failed");
  assert.match(await user.text("#verdict"), /1 refuted/);

  await user.drop(claims, ...evidence.slice(1));
  assert.equal(await user.headline(), "incomplete");
  await user.drop(claims, written("other.toml", wrong));
  assert.match((await user.verdict()).detail, /2 claims files/);
});

test("the frozen claims are confirmed", async (user) => {
  const summary = meshcert("audit", root("fixtures/version-3/claims.toml")).stdout;
  await user.drop(...filesIn(root("fixtures/version-3")));
  const detail = summary.trimEnd().split("\n").at(-1);
  assert.deepEqual(await user.verdict(), { headline: "confirmed", detail });
  assert.match(await user.text("#results > .notes"), /did not look at .*commands.txt/);
});

test("an audit holds a certificate to the table that came with it", async (user) => {
  const claims = written(
    "claims.toml",
    `design.corners = { kind = "points", file = "data/corners.csv" }
     claim = [{ design = "corners", quantity = "euclidean_mesh_ratio", at_most = 1.5 }]`,
  );
  const table = written("corners.csv", "0,0\n1,0\n0,1\n1,1\n");
  const certificate = written("corners.json", meshcert("certify", "points", table).stdout);
  await user.drop(claims, table, certificate);
  assert.equal(await user.headline(), "confirmed");
  await user.drop(claims, written("corners.csv", "0,0\n1,0\n0,1\n1,0.5\n"), certificate);
  assert.equal(await user.headline(), "failed");
  assert.match(await user.text(".audit"), /stale/);
});
