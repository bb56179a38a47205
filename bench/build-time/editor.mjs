// A hover after an edit in the 500-file project: `do-tsc --lsp` against TypeScript 7's own server.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { forUsers, limitRow, ratio, targetRow } from "../figures.mjs";
import { rotated } from "../race.mjs";
import { DO_TSC, project, TSC } from "./projects.mjs";
import { projectFiles, STYLES } from "./sources.mjs";

const FILES = projectFiles(STYLES.marked);
const EDITED = "m5.ts";

/** Gives the time to the first hover, and a function that edits and times another. */
async function start(command) {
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

  const [uri, text] = [pathToFileURL(join(cwd, "src", EDITED)).href, FILES[EDITED]];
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

export async function measureEditor() {
  const [edits, openings] = [
    [[], []],
    [[], []],
  ];
  for (let starts = 0; starts < 3; starts++) {
    const servers = [await start(DO_TSC), await start(TSC)];
    for (let round = 0; round < 60; round++) {
      for (const side of rotated([0, 1], round)) {
        // A person's keystrokes leave the server time for what it does after an edit.
        await new Promise((resolve) => setTimeout(resolve, 30));
        const time = await servers[side].edit();
        if (round >= 20) edits[side].push(time);
      }
    }
    servers.forEach(({ opening, stop }, side) => (openings[side].push(opening), stop()));
  }
  return [
    forUsers(
      targetRow("a hover after an edit, `do-tsc --lsp` / `tsc --lsp`", ratio(...edits), { atMost: 1.5 }),
    ),
    limitRow("the first hover after the start", ratio(...openings)),
  ];
}
