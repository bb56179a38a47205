// A hover after an edit in the 500-file project: `do-tsc --lsp` against TypeScript 7's own server.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { forUsers, limitRow, ratio, targetRow } from "../figures.mjs";
import { rotated } from "../race.mjs";
import { createScratch, root } from "../scratch.mjs";
import { DO_TSC, project, TSC } from "./projects.mjs";
import { projectFiles, STYLES } from "./sources.mjs";

const FILES = projectFiles(STYLES.marked);
const [MARKED, UNMARKED] = ["m5.ts", "m6.ts"];

/** Gives the time to the first hover, and a function that edits and times another. */
async function start(command, file, text = FILES[file]) {
  const cwd = project({ typescript: "typescript-7.1" }, FILES);
  const started = performance.now();
  const child = spawn(process.execPath, [command, "--lsp", "--stdio"], {
    cwd,
    stdio: ["pipe", "pipe", "ignore"],
  });
  const server = createMessageConnection(child.stdout, child.stdin);
  server.onRequest(() => null);
  server.listen();
  const capabilities = {
    textDocument: { diagnostic: {} },
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  await server.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(cwd).href, capabilities });
  await server.sendNotification("initialized", {});

  const uri = pathToFileURL(join(cwd, "src", file)).href;
  const line = text.split("\n").findIndex((each) => each.includes("function price"));
  const hover = async () => {
    const { contents } = await server.sendRequest("textDocument/hover", {
      textDocument: { uri },
      position: { line, character: 24 },
    });
    if (!contents.value.includes("Promise<")) throw new Error(`A wrong hover: ${contents.value}`);
  };
  let version = 1;
  await server.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version, text },
  });
  await hover();
  const opening = performance.now() - started;
  const edit = async () => {
    const begun = performance.now();
    const contentChanges = [{ text: text.replace("total = 0", `total = ${++version}`) }];
    await server.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges,
    });
    await hover();
    return performance.now() - begun;
  };
  return { opening, edit, stop: () => child.stdin.end() };
}

/** The check view is no public entry, so the engine's source is bundled for it. */
async function viewOf(filename) {
  const file = join(createScratch({ "oxc-parser": "oxc-parser" }).dir, "engine.mjs");
  const input = join(root, "transformer/engine/index.ts");
  await build({ input, external: ["oxc-parser"], platform: "node", output: { file } });
  const { createCheckView } = await import(pathToFileURL(file).href);
  return createCheckView(FILES[filename], { filename }).view.code;
}

export async function measureEditor() {
  const sides = [
    [DO_TSC, MARKED],
    [TSC, MARKED],
    [TSC, MARKED, await viewOf(MARKED)],
    [DO_TSC, UNMARKED],
    [TSC, UNMARKED],
  ].map((args) => ({ args, edits: [], openings: [] }));
  for (let starts = 0; starts < 3; starts++) {
    const servers = new Map();
    for (const side of sides) servers.set(side, await start(...side.args));
    for (let round = 0; round < 60; round++) {
      for (const side of rotated(sides, round)) {
        // A person's keystrokes leave the server time for what it does after an edit.
        await new Promise((resolve) => setTimeout(resolve, 30));
        const time = await servers.get(side).edit();
        if (round >= 20) side.edits.push(time);
      }
    }
    servers.forEach(({ opening, stop }, side) => (side.openings.push(opening), stop()));
  }
  const [ours, plain, onView, oursUnmarked, plainUnmarked] = sides;
  const hovers = [
    targetRow("a hover after an edit, `do-tsc --lsp` / `tsc --lsp`", ratio(ours.edits, plain.edits), {
      atMost: 1.5,
    }),
    limitRow("`tsc --lsp` alone, handed the finished check view", ratio(onView.edits, plain.edits)),
    limitRow("`do-tsc --lsp` in a file with no marker", ratio(oursUnmarked.edits, plainUnmarked.edits)),
  ];
  return [
    ...hovers.map(forUsers),
    limitRow("the first hover after the start", ratio(ours.openings, plain.openings)),
  ];
}
