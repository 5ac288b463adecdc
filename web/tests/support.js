// A real Chromium, with the page opened from the disk, and the native command to compare it with.
// scripts/web-test.sh sets the variables that are read here.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
/** Only a hang takes this long. */
const PATIENCE_MS = 300_000;

export const setting = (name) => process.env[name] ?? assert.fail(`${name} is not set`);
export const root = (...path) => join(fileURLToPath(new URL("../..", import.meta.url)), ...path);
export const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
export const oneLine = (text) => text.replace(/\s+/g, " ").trim();

const scratch = mkdtempSync(join(tmpdir(), "meshcert-page-"));
after(() => rmSync(scratch, { recursive: true }));

/** Writes a file into a new folder. */
export function written(name, contents) {
  const path = join(mkdtempSync(join(scratch, "file-")), name);
  writeFileSync(path, contents);
  return path;
}

export function meshcert(...words) {
  return spawnSync(setting("MESHCERT"), words, { encoding: "utf8", maxBuffer: 1 << 30 });
}

/** Runs a command as a user would paste it, with `meshcert` standing for the native one. */
export function shell(command, cwd) {
  const env = { ...process.env, MESHCERT: resolve(setting("MESHCERT")) };
  const script = `meshcert() { "$MESHCERT" "$@"; }\n${command}`;
  const { status, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
  assert.equal(status, 0, `${command}\n${stderr}`);
}

/** What a user does with the page, and sees on it. */
class Visitor {
  constructor(page) {
    this.page = page;
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  click(name) {
    return this.page.getByRole("button", { name }).click();
  }

  /** Waits until all work is done. */
  async verdict() {
    await this.page.locator("#activity").waitFor({ state: "hidden" });
    const [headline, detail] = await this.page.locator("#verdict > *").allTextContents();
    return { headline, detail };
  }

  async headline() {
    return (await this.verdict()).headline;
  }

  async choose(...paths) {
    await this.page.locator("input[type=file]").setInputFiles(paths);
  }

  /** As the window system does it. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 30, y: 30, data });
    }
  }

  /** The name and the bytes of what a link saves. */
  async saved(name) {
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("link", { name }).click();
    const file = await download;
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** The offered certificate is the one that the shown command writes beside `table`. */
  async assertSameBytes(table) {
    const folder = dirname(table);
    const [command, known] = [await this.text("#command"), filesIn(folder)];
    shell(command, folder);
    const made = filesIn(folder).filter((path) => !known.includes(path));
    assert.equal(made.length, 1, command);
    const { bytes } = await this.saved("Save the certificate");
    assert.equal(bytes.toString(), readFileSync(made[0], "utf8"), command);
    rmSync(made[0]);
    return command;
  }
}

/**
 * Gives a function that declares a test of the page. Each also fails if the page makes a request,
 * breaks its policy, throws or opens a dialog, unless it takes that from its `mishaps`.
 */
export function inChromium(...flags) {
  let browser;
  before(async () => {
    const args = [...FLAGS, ...flags];
    browser = await chromium.launch({ executablePath: setting("CHROMIUM"), args });
  });
  after(() => browser?.close());

  const address = pathToFileURL(setting("MESHCERT_PAGE")).href;
  return (name, body, options = {}) =>
    test(name, async () => {
      const context = await browser.newContext({ offline: true, ...options });
      context.setDefaultTimeout(PATIENCE_MS);
      const [page, mishaps] = [await context.newPage(), []];
      context.on("request", (request) => {
        const url = request.url();
        if (url !== address && !/^(blob|data):/.test(url)) mishaps.push(url);
      });
      page.on("console", (line) => line.type() === "error" && mishaps.push(line.text()));
      page.on("pageerror", (error) => mishaps.push(error.message));
      page.on("dialog", (dialog) => mishaps.push(dialog.message()) && dialog.dismiss());
      try {
        await page.goto(address);
        await body(new Visitor(page), page, mishaps);
        assert.deepEqual(mishaps, []);
      } finally {
        await context.close();
      }
    });
}
