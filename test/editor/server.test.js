// What only the language server has to do.
import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { createProject, DO_TSC } from "../support/project.js";
import { PLUGIN } from "../support/tspc.js";
import { tsconfig } from "../support/tsserver.js";
import { FILES } from "./cases.js";
import { Server } from "./clients.js";

async function start(opened, capabilities) {
  const editor = new Server();
  await editor.start(capabilities);
  onTestFinished(() => void editor.server.child.kill());
  await editor.write({ "tsconfig.json": tsconfig(), ...FILES });
  await editor.open(opened);
  return editor;
}

test("a client that neither pulls nor watches gets diagnostics as files and options change", async () => {
  const editor = await start("use.ts", {});
  const pushed = (name) => () =>
    editor.server.heard.findLast(({ uri }) => uri === editor.uri(name))?.diagnostics.map(({ code }) => code);
  const eventually = (name) => expect.poll(pushed(name), { timeout: 30_000 });
  await eventually("use.ts").toEqual([]);
  await editor.replace("use.ts", "error.reason", "error.reason.length");
  await editor.write({ "buy.ts": FILES["buy.ts"].replace("reason: id", "reason: 1") });
  await eventually("use.ts").toEqual([2339]);
  await editor.open("buy.ts");
  await editor.write({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, strict: true }] }) });
  await eventually("buy.ts").toEqual([901402]);
  await editor.write({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, strikt: true }] }) });
  await eventually("buy.ts").toEqual([901200]);
  await editor.close("use.ts");
  await eventually("use.ts").toEqual([]);
  expect((await editor.stop()).status).toBe(0);
});

test("a rename does not rest on a change that the client has not told of yet", async () => {
  const editor = await start("steps.ts");
  await editor.hover("steps.ts", "pay(");
  editor.project.write("buy.ts", `// moved down\n${FILES["buy.ts"]}`);
  expect((await editor.renamed("steps.ts", "pay(", "charge"))["buy.ts"]).toBe(
    editor.text("buy.ts").replaceAll("pay", "charge"),
  );
});

test("the outline, highlights, call hierarchy and a file's rename are the source's", async () => {
  const editor = await start("buy.ts");
  const symbols = await editor.ask("documentSymbol", "buy.ts");
  expect(editor.slice("buy.ts", symbols.at(-1).range)).toMatch(/^export function buy[^]*\n}$/);
  const highlights = await editor.askAt("documentHighlight", "buy.ts", "user =");
  expect(highlights.map(({ range }) => editor.show({ name: "buy.ts", range }))).toEqual([
    "buy.ts:5 user",
    "buy.ts:7 user",
    "buy.ts:7 user",
  ]);

  const [item] = await editor.askAt("prepareCallHierarchy", "buy.ts", "buy(");
  const calls = await editor.server.request("callHierarchy/outgoingCalls", { item });
  expect(
    calls.find(({ to }) => to.name === "pay").fromRanges.map((range) => editor.slice("buy.ts", range)),
  ).toEqual(["pay", "pay"]);
  expect(
    (await editor.server.request("workspace/symbol", { query: "buy" })).map(({ location }) => location.uri),
  ).toEqual([editor.uri("buy.ts")]);

  const files = [{ oldUri: editor.uri("steps.ts"), newUri: editor.uri("moved.ts") }];
  const { documentChanges } = await editor.server.request("workspace/willRenameFiles", { files });
  expect(editor.after("buy.ts", documentChanges[0].edits)).toBe(FILES["buy.ts"].replace("steps", "moved"));
});

test("a completion is resolved after more has been typed", async () => {
  const editor = await start("buy.ts");
  await editor.replace("buy.ts", "(pay(user)?)", "(pay(user.n)?)");
  const { items } = await editor.askAt("completion", "buy.ts", "user.n|");
  await editor.replace("buy.ts", "user.n", "user.nam");
  expect((await editor.server.request("completionItem/resolve", items[0])).detail).toContain("name: string");
});

test.runIf(process.platform === "linux")(
  "if the server dies, the client is told and the proxy ends",
  async () => {
    const editor = await start("use.ts");
    await editor.hover("use.ts", "error =");
    const childOf = (pid) => Number(execFileSync("cat", [`/proc/${pid}/task/${pid}/children`]));
    const wrapper = childOf(editor.server.child.pid);
    process.kill(childOf(wrapper) || wrapper, "SIGKILL");
    expect((await editor.server.closed).status).toBe(1);
    await expect
      .poll(() => editor.server.heard.at(-1))
      .toMatchObject({
        method: "window/showMessage",
        message: expect.stringContaining("ended unexpectedly"),
      });
  },
);

test("it ends when the client has gone", async () => {
  const editor = await start("use.ts");
  await editor.hover("use.ts", "error =");
  editor.server.child.stdin.end();
  expect((await editor.server.closed).stderr).not.toContain("unexpectedly");
});

test("on TypeScript 6 it says to use the plugin", async () => {
  const ran = await createProject({ packages: { typescript: "typescript-6.0" } }).node([
    DO_TSC,
    "--lsp",
    "--stdio",
  ]);
  expect(ran).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("the plugin do-result/editor"),
  });
});
