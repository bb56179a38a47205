// SCREENSHOTS=folder keeps pictures of the page there.
import { spawn } from "node:child_process";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { transform } from "do-result/core";
import { launchChromium } from "../support/chromium.js";
import { root } from "../support/project.js";

let server, browser, address;

beforeAll(async () => {
  server = spawn(process.execPath, ["scripts/playground.mjs", "--port", "0"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let log = "";
  for await (const text of server.stdout) if ((address = /http:\S+/.exec((log += text))?.[0])) break;
  expect(address, log).toMatch(/^http:\/\/127\.0\.0\.1:/);
  browser = await launchChromium();
});
afterAll(async () => {
  server.kill();
  await browser?.close();
});

async function open({ url = address, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator("#source .cm-line").nth(1).waitFor();
  const texts = (selector) => page.locator(selector).allTextContents();
  return {
    page,
    texts,
    textOf: async (pane) => (await texts(`#${pane} .cm-line`)).join("\n"),
    eventually: (selector) => expect.poll(() => texts(selector), { timeout: 20_000 }),
    type: (text) => page.getByRole("textbox", { name: "Source" }).fill(text),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    keep: (name) =>
      process.env.SCREENSHOTS &&
      page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true }),
  };
}

test("each example shows what the engine makes of it, and runs", async () => {
  const { page, texts, textOf, eventually, press } = await open({ viewport: { width: 1280, height: 1400 } });
  const printed = {};
  for (const label of (await texts("#examples option")).slice(1, -1)) {
    await page.getByLabel("Example").selectOption({ label });
    const options = { filename: "a.ts", fuse: await page.getByRole("switch", { name: "fuse" }).isChecked() };
    expect(await textOf("output")).toBe(transform(await textOf("source"), options).code);
    await press("Run");
    await eventually("#printed .note").toEqual(["Finished."]);
    printed[label] = (await texts("#printed div")).slice(0, -1);
  }
  expect(printed).toEqual({
    "Early returns": ["Ok(75)", 'Err("division by zero")'],
    "Handlers and async": ['{"status":200,"body":"Ada"}', '{"status":404,"body":"no such user"}'],
    "Any position": ["finally sees 3", "Ok(2)", "finally sees 1", 'Err("not a number")'],
    "Rust's spelling": ['Ok(12) Err("not a number")'],
    neverthrow: ['{"value":42} {"error":"not a number"}'],
    "Fused steps": ['Ok(42) Err("not a number")'],
  });
});

test.each(["light", "dark"])("pointing at a marker lights up its lines, in %s", async (colorScheme) => {
  const { page, eventually, press, keep } = await open({ colorScheme });
  await press("Run");
  await page.locator("#source").getByText("unwrapOrReturn").last().hover();
  await eventually("#output .lit").toEqual([
    "  const _r2 = divide(n, whole);",
    "  if (!_r2.ok) return _failure(_r2);",
    "  return ok(_r2.value * 100);",
  ]);
  await eventually("#printed .note").toEqual(["Finished."]);
  await keep(colorScheme);
});

test("an error is underlined with its hint, and a phone needs no scrolling sideways", async () => {
  const { page, eventually, keep } = await open({ viewport: { width: 375, height: 667 } });
  await page.getByLabel("Example").selectOption({ label: "A compile error" });
  await eventually(".cm-lintRange-error").toEqual(["unwrapOrReturn"]);
  await eventually("#problems button").toEqual([expect.stringMatching(/^8:33 DO1002.*hint: use a for…of/)]);
  expect(await page.getByRole("button", { name: "Run", exact: true }).isDisabled()).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await keep("phone");
});

test("a keyboard reaches everything, and the address carries the state without running it", async () => {
  const { page, eventually, type } = await open();
  const source = '// @do\nconst f = (r) => [r?];\nconsole.log("ran <b>😀</b>");';
  await type(source);
  await page.getByLabel("Example").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  for (let stop = 0; stop < 5; stop++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await eventually("#printed div").toEqual(["ran <b>😀</b>", "Finished."]);

  await page.waitForTimeout(600);
  const shared = await open({ url: page.url() });
  expect(await shared.textOf("source")).toBe(source);
  expect(await shared.textOf("output")).toContain("if (!r.ok) return r;");
  expect([await shared.texts("#printed div"), await shared.texts("iframe, b")]).toEqual([[], []]);
  expect(await (await open({ url: `${address}#cut-short` })).textOf("source")).toContain("percent");
});

test("a program reaches neither the page nor its server, and an endless loop can be stopped", async () => {
  const { page, texts, eventually, type, press } = await open();
  await type(
    `console.log(typeof document, typeof parent, origin, await fetch("${address}").then(() => "fetched", () => "refused"));\nfor (;;) console.log(1);`,
  );
  await press("Run");
  await eventually("#printed .error").toEqual(["Only the first 1000 lines are shown."]);
  expect((await texts("#printed div"))[0]).toBe("undefined undefined null refused");
  await press("Stop");
  await expect.poll(() => page.workers().length + page.frames().length, { timeout: 20_000 }).toBe(1);

  await type('throw new Error("<i>no</i>");');
  await press("Run");
  await eventually("#printed div").toEqual(["Uncaught Error: <i>no</i>", "Finished."]);
});
