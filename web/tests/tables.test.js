import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { inChromium, root, written } from "./support.js";

const test = inChromium();
const fixture = (name) => written(name, readFileSync(root("fixtures/tables", name)));

async function prove(user) {
  assert.equal(await user.headline(), "ready to prove");
  await user.click("Prove the radii");
  assert.equal(await user.headline(), "verified");
}

/** The first points of the Halton sequence, to six places. */
function halton(count, primes) {
  const inverse = (n, base) => n && ((n % base) + inverse(Math.floor(n / base), base)) / base;
  const point = (_, n) => primes.map((base) => inverse(n + 1, base).toFixed(6)).join(",");
  return Array.from({ length: count }, point).join("\n");
}

test("a dropped table is read as picked, and has the bytes of its command", async (user, page) => {
  const table = fixture("runs.csv");
  await user.drop(table);
  assert.match((await user.verdict()).detail, /^line 4, column 5 \("yield"\)/);
  await page.getByRole("checkbox", { name: "yield" }).uncheck();
  assert.match((await user.verdict()).detail, /values outside 0:1/);
  for (const [number, range] of Object.entries({ 2: "10:50", 3: "0:2", 4: "-8:8" })) {
    await page.getByLabel(`Range of column ${number}`).fill(range);
  }
  await prove(user);
  assert.match(await user.text("#reading"), /8 points in 3 dimensions.*skipped a header on line 1/);
  assert.equal(
    await user.assertSameBytes(table),
    "meshcert certify points runs.csv --columns 2,3,4 --bounds 10:50,0:2,-8:8 --projections 2 -o runs-certificate.json",
  );

  await page.getByRole("checkbox", { name: "speed" }).uncheck();
  assert.doesNotMatch(await user.text("#verdict"), /verified/);
  assert.equal(await page.locator("#command").count(), 0);
  await prove(user);
  assert.match(await user.assertSameBytes(table), /--columns 3,4 --bounds 0:2,-8:8 /);
});

test("the flags that a refusal suggests are one click away", async (user, page) => {
  const table = fixture("runs.csv");
  await user.choose(table);
  await user.click("Use --columns 2..4");
  await user.click("Use --bounds 12.5:47.5,0.125:1.875,-7:7");
  await prove(user);
  assert.equal(await page.getByLabel("Range of column 4").inputValue(), "-7:7");
  await user.assertSameBytes(table);
});

test(
  "pasted text can be saved, and then gives the same bytes",
  async (user, page) => {
    const text = "x\ty\r\n0,25\t0,5\r\n0,75\t0,125\r\n1\t1\r\n";
    await page.evaluate((own) => navigator.clipboard.writeText(own), text);
    await page.keyboard.press("ControlOrMeta+V");
    await prove(user);
    const { name, bytes } = await user.saved("Save pasted.txt");
    const command = await user.assertSameBytes(written(name, bytes));
    await user.click("Copy the command");
    await page.getByRole("button", { name: "Copied" }).waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), command);

    await page.locator("#pasted").press("1");
    assert.doesNotMatch(await user.text("#verdict"), /verified/);
    await page.locator("#pasted").clear();
    assert.equal(await user.headline(), "nothing to check yet");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

test("each way to read and to measure gives the bytes of its command", async (user, page) => {
  const cloud = () => written("halton.csv", halton(60, [2, 3, 5, 7]));
  const wide = written("wide.csv", `${"0.25,".repeat(31)}0.5\n${"0.75,".repeat(31)}1\n`);
  const cases = [
    [cloud(), { projections: "3", periodic: true }],
    [cloud(), { projections: "full", sizes: "20..40", tolerance: "1e-5" }],
    [cloud(), { projections: "1", lines: "3..30" }],
    [cloud(), { norm: "max", bounds: "-1:2", own_units: true }],
    [cloud(), { bounds: "0.001:1:log", columns: "4,2" }],
    [wide, { projections: "full", separation_only: true }],
    [fixture("by-column.npy"), {}],
    [fixture("records.json"), {}],
    [fixture("awkward-transposed.csv"), { transpose: true }],
    [
      written("sobol.txt", readFileSync(root("certificates/comparison/sobol.txt"))),
      { sizes: "32" },
    ],
  ];
  for (const [table, flags] of cases) {
    await user.choose(table);
    await user.verdict();
    await page.locator("#table details").evaluate((own) => (own.open = true));
    for (const [key, value] of Object.entries(flags)) {
      const field = page.locator(`[name=${key}]`);
      if (value === true) await field.check();
      else if (["projections", "norm"].includes(key)) await field.selectOption(value);
      else await field.fill(value);
    }
    await prove(user);
    const command = await user.assertSameBytes(table);
    for (const key in flags) assert.ok(command.includes(`--${key.replace("_", "-")}`), command);
  }
});

test("JSON that could be a damaged certificate is a table only on request", async (user) => {
  const table = written("plan.json", '{"problem": "wing", "x": [0, 1, 0.5], "y": [0.5, 0, 1]}');
  await user.choose(table);
  assert.match((await user.verdict()).detail, /^not a meshcert certificate/);
  await user.click("Read it as a table");
  await prove(user);
  await user.assertSameBytes(table);
});

test("hostile names stay text, on the page and in the shell", async (user, page) => {
  const names = ["<img src=x onerror=alert(1)>", "</text><script>alert(2)</script>\u202e"];
  const name = "-<b>it's $(touch made) `touch too`.csv";
  const table = written(name, `${names.join(",")}\n0,0.5\n0.5,1\n1,0.25\n`);
  await user.choose(table);
  await prove(user);
  await user.assertSameBytes(table);
  const shown = await page.locator("#picker bdi").allTextContents();
  assert.deepEqual(shown, [names[0], names[1].replace("\u202e", "\\u{202e}")]);
  assert.equal(await user.text("#table-name"), `./${name}`);
  assert.ok((await user.text(".tables")).includes(names[0]));
  assert.equal(await page.locator("main :is(script, img:not(figure > img), bdi *)").count(), 0);
  const { bytes } = await user.saved("Save worst.svg");
  assert.match(bytes.toString(), /&lt;img src=x/);
  assert.doesNotMatch(bytes.toString(), /<(img|script)/);
});
