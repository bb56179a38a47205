// One table of cases, through the tsserver plugin and through the language server.
import { afterAll, afterEach, beforeAll, describe, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { tsconfig } from "../support/tsserver.js";
import { CASES, FILES } from "./cases.js";
import { Plugin, Server } from "./clients.js";

describe.each(
  matrix(
    [
      ["tsserver 6.0", Plugin, "6.0"],
      ["the language server", Server, undefined],
    ],
    [["tsserver 5.9", Plugin, "5.9"]],
  ),
)("%s", (_, Client, version) => {
  const editor = new Client();
  let count = 0;
  beforeAll(() => editor.start(version));
  afterEach(() => editor.close());
  afterAll(() => editor.stop());

  test.each(Object.entries(CASES))("%s", async (_, [files, opened, check]) => {
    editor.folder = `case-${++count}`;
    await editor.write({ "tsconfig.json": tsconfig(), ...FILES, ...files });
    for (const name of opened) await editor.open(name);
    await check(editor);
  });
});
