import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { describe } from "node:test";

import { filesIn, inChromium, meshcert, root, written } from "./support.js";

const TRUE = root("fixtures/version-1/lattice.json");
const hostile = (name) => root("benches/hostile", `${name}.json`);

describe("with all the memory that a browser gives", () => {
  const test = inChromium();

  test("a hostile certificate is refused while the page still answers", async (user, page) => {
    const path = hostile("hole-just-below-a-ridge");
    await user.choose(path);
    await page.locator("#stage", { hasText: "Checking" }).waitFor();
    // Had the page done the work itself, no frame could come before the verdict.
    const meanwhile = await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      return document.querySelector("#verdict strong").textContent;
    });
    assert.equal(meanwhile, "working");
    const { headline, detail } = await user.verdict();
    assert.notEqual(headline, "verified");
    assert.equal(
      `${path}: ${detail}`,
      JSON.parse(meshcert("verify", "--json", path).stdout).results[0].message,
    );
  });

  test("junk, deep, long and huge files are refused", async (user) => {
    const huge = written("huge.json", "");
    truncateSync(huge, 2 ** 32 + 2);
    const text = readFileSync(TRUE, "utf8");
    const cases = [
      [huge, /past the limit of 1024 MB/],
      [written("empty.json", ""), /malformed certificate/],
      [written("junk.bin", Buffer.from(Array.from({ length: 4096 }, (_, n) => n * n))), /no table/],
      [written("deep.json", "[".repeat(1e6)), /malformed certificate/],
      [written("deep.txt", "[".repeat(1e6)), /line 1/],
      [written("deep.toml", `a = ${"[".repeat(1e5)}`), /line 1/],
      [written("long.json", text.replace("{", `{"${"x".repeat(1e7)}": 1,`)), /more characters/],
      // Cut to 32 bits, it would be the true coordinate.
      [written("wraps.json", text.replace(/"i": 1\b/, `"i": ${2 ** 32 + 1}`)), /4294967297/],
      ...filesIn(root("fixtures/malformed")).map((path) => [path, /limit/]),
    ];
    for (const [path, cause] of cases) {
      await user.choose(path);
      const { headline, detail } = await user.verdict();
      assert.equal(headline, "not readable", path);
      assert.match(detail, cause, path);
    }
    await user.drop(root("fixtures"));
    assert.match((await user.verdict()).detail, /if it is a folder, choose the files in it/);
  });

  test("a name of megabytes is cut short, and not drawn", async (user) => {
    const certificate = JSON.parse(readFileSync(root("fixtures/version-2/points.json")));
    for (const column of certificate.problem.columns) column.name = "ab ρ".repeat(250_000);
    await user.choose(written("names.json", JSON.stringify(certificate)));
    assert.equal(await user.headline(), "verified");
    const shown = await user.text("#results");
    assert.match(shown, /too long to show.*980000 more characters/);
    assert.ok(shown.length < 200_000);
  });

  test("work stops by its button, by Escape and by new input", async (user, page) => {
    const slow = hostile("holes-tied");
    const stops = [() => user.click("Stop"), () => page.keyboard.press("Escape")];
    for (const stop of stops) {
      await user.choose(TRUE);
      assert.equal(await user.headline(), "verified");
      await user.choose(slow);
      assert.doesNotMatch(await user.text("#verdict"), /verified/);
      await page.locator("#stage", { hasText: "Checking" }).waitFor();
      const ended = Promise.all(
        page.workers().map((own) => new Promise((end) => own.on("close", end))),
      );
      await stop();
      assert.equal(await user.headline(), "stopped");
      assert.notEqual((await ended).length, 0);
    }
    await user.click("Start again");
    await page.locator("#stage", { hasText: "Checking" }).waitFor();
    await user.choose(TRUE);
    assert.equal(await user.headline(), "verified");
    assert.equal(await page.locator(".file").count(), 1);
  });

  test("a long proof shows how far it is", async (user, page) => {
    await user.choose(root("certificates/comparison/halton.csv"));
    await user.verdict();
    await page.locator("#projections").selectOption("5");
    await user.click("Prove the radii");
    await page.waitForFunction(() => document.querySelector("#bar").value > 0);
    await user.click("Stop");
    assert.equal(await user.headline(), "stopped");
    assert.equal(await page.locator("#command").count(), 0);
  });
});

describe("with 32 MB", () => {
  const test = inChromium("--js-flags=--wasm-max-mem-pages=512");

  test("a lack of memory is a refusal, and the page lives on", async (user) => {
    const padded = written("padded.json", readFileSync(TRUE, "utf8") + " ".repeat(4e7));
    await user.choose(TRUE);
    assert.equal(await user.headline(), "verified");
    await user.choose(padded);
    const { headline, detail } = await user.verdict();
    assert.equal(headline, "not readable");
    assert.match(detail, /ran out of memory/);
    await user.choose(padded, TRUE);
    assert.equal(await user.headline(), "1 verified, 0 rejected, 1 not readable");
  });
});
