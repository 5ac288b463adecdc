import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";

import { inChromium, meshcert, root, setting } from "./support.js";

const test = inChromium();
const EXAMPLES = { "a certificate": "verified", "a table": "verified", "an audit": "confirmed" };

test("it shows its version and commit", async (user) => {
  const version = meshcert("--version").stdout.split(" ")[1];
  const head = spawnSync("git", ["rev-parse", "HEAD"], { cwd: root(), encoding: "utf8" });
  const commit = existsSync(root(".git")) ? head.stdout.slice(0, 12) : "unknown";
  assert.match(await user.text("#version"), RegExp(`^meshcert ${version}, commit ${commit}`));
});

test(
  "one click gives each example, which fits a narrow screen",
  async (user, page) => {
    for (const [example, headline] of Object.entries(EXAMPLES)) {
      await user.click(example);
      assert.equal(await user.headline(), headline);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      const { y, height } = await page.locator("#verdict").boundingBox();
      assert.ok(y >= 0 && y + height <= 640, "the verdict is in sight");
    }
  },
  { viewport: { width: 320, height: 640 } },
);

test("the keyboard alone chooses a table, proves it and saves the proof", async (user, page) => {
  async function reach(selector) {
    for (let tabs = 0; tabs < 40; tabs++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((own) => document.activeElement.matches(own), selector)) return;
    }
    assert.fail(`Tab does not reach ${selector}`);
  }
  const chooser = page.waitForEvent("filechooser");
  await reach("#files");
  await page.keyboard.press("Space");
  await (await chooser).setFiles(root("fixtures/tables/runs.csv"));
  await user.verdict();
  await reach("#picker tr:last-child [type=checkbox]");
  await page.keyboard.press("Space");
  await reach("#bounds");
  await page.keyboard.type("-10:50\n");
  assert.equal(await user.headline(), "verified");
  await reach(".offer a");
  const download = page.waitForEvent("download");
  await page.keyboard.press("Enter");
  assert.equal((await download).suggestedFilename(), "runs-certificate.json");
});

test(
  "it works from a static host, where its policy stops a request even to that host",
  async (user, page, mishaps) => {
    const asked = [];
    const server = createServer(({ url }, response) => {
      asked.push(url);
      response.setHeader("Content-Type", "text/html").end(readFileSync(setting("MESHCERT_PAGE")));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      const address = `http://127.0.0.1:${server.address().port}/`;
      await page.goto(address);
      await user.click("a certificate");
      assert.equal(await user.headline(), "verified");
      assert.deepEqual(mishaps.splice(0), [address]);

      const attempt = (url) =>
        fetch(url).then(
          () => "sent",
          () => "stopped",
        );
      assert.equal(await page.evaluate(attempt, address), "stopped");
      assert.deepEqual(asked, ["/"]);
      assert.match(mishaps.splice(0).join(), /Content Security Policy/);
    } finally {
      server.closeAllConnections();
      server.close();
    }
  },
  { offline: false },
);
