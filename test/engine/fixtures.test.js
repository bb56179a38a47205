// A fixture is a folder with `input.*`, and either `errors.txt`, or `output.*` and `runs.txt`.
// `npm run fixtures` writes the expected files anew. A crash is never written: it fails the test.
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { formatDiagnostics } from "../../transformer/engine/diagnostics/diagnostic.ts";
import { analyze, transformAnalyzed } from "../../transformer/engine/index.ts";
import { root } from "../support/project.js";
import { runEveryPath } from "./run-lowered.js";

const fixtures = join(root, "fixtures");
const inputs = readdirSync(fixtures, { recursive: true }).filter((path) => /[\\/]input\.\w+$/.test(path));

test.each(inputs.sort())("%s", async (input) => {
  const beside = (name) => join(fixtures, input, "..", name);
  const filename = `input${extname(input)}`;
  const source = readFileSync(beside(filename), "utf8");
  const { code, diagnostics } = transform(source, { filename });

  if (input.startsWith("errors")) {
    expect(diagnostics).not.toEqual([]);
    expect(code).toBe(source);
    await expect(formatDiagnostics(filename, source, diagnostics)).toMatchFileSnapshot(beside("errors.txt"));
    return;
  }
  expect(diagnostics).toEqual([]);
  const runs = await runEveryPath(code, filename);
  expect(runs.length).toBeGreaterThan(1);
  await expect(code).toMatchFileSnapshot(beside(`output${extname(input)}`));
  await expect(`${runs.join("\n")}\n`).toMatchFileSnapshot(beside("runs.txt"));
  const onSameLines = transformAnalyzed(analyze(source, { filename }), true).code;
  expect(await runEveryPath(onSameLines, filename)).toEqual(runs);
  expect(transform(code, { filename })).toEqual({ code, map: null, diagnostics: [] });
});
