// After an edit, the engine reads the edited file and no other. V8's own coverage counts the parses.
import { readdirSync, renameSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { matrix } from "../support/matrix.js";
import { startEditor } from "../support/tsserver.js";
import { errorsIn, projectsFor, STEPS, TOTAL, tsconfig } from "./classic/hosts.js";

const MARKED = ["a", "b", "c", "d"].map((name) => `src/${name}.ts`);
const FILES = { "src/steps.ts": STEPS, ...Object.fromEntries(MARKED.map((name) => [name, TOTAL])) };

afterEach(() => vi.unstubAllEnvs());

/** Holds for the processes that start from now on. One that is killed must exit by itself to report. */
function countIn(project) {
  project.write("exit.cjs", 'process.on("SIGTERM", () => process.exit());');
  vi.stubEnv("NODE_V8_COVERAGE", project.path("coverage"));
  vi.stubEnv("NODE_OPTIONS", `--require ${JSON.stringify(project.path("exit.cjs"))}`);
}

function parsesIn(project) {
  return readdirSync(project.path("coverage"))
    .flatMap((name) => JSON.parse(project.read(`coverage/${name}`)).result)
    .filter(({ url }) => url.includes("/oxc-parser/"))
    .flatMap(({ functions }) => functions)
    .filter(({ functionName }) => ["wrap", "parseSyncRaw"].includes(functionName))
    .reduce((sum, { ranges }) => sum + ranges[0].count, 0);
}

test.each(
  matrix(
    [
      ["do-tsc", "6.0"],
      ["do-tsc", "7.1"],
    ],
    [["tspc", "5.9"]],
  ),
)("%s --watch on TypeScript %s", async (host, version) => {
  const project = projectsFor(host, version)({ ...FILES, "tsconfig.json": tsconfig() });
  countIn(project);
  const watcher = project.watch();
  expect(errorsIn(await watcher.next())).toEqual([]);
  // In one step, or the watcher might also see the file half written.
  project.write("edited.tmp", `${TOTAL}export const wrong: string = 1;\n`);
  renameSync(project.path("edited.tmp"), project.path("src/b.ts"));
  expect(errorsIn(await watcher.next())).toEqual(["src/b.ts(8,14): error TS2322"]);
  await watcher.stop();
  expect(parsesIn(project)).toBe(MARKED.length + 1);
});

test("a keystroke in the editor", async () => {
  const editor = await startEditor("6.0", { prepare: countIn });
  editor.write("app", FILES);
  const file = await editor.open("app/src/b.ts");
  expect(await file.errors()).toEqual([]);
  await file.replace("parse(b)", "parse(c)");
  expect(await file.errors()).toEqual(["2304 6: c"]);
  await editor.stop();
  expect(parsesIn(editor.project)).toBe(MARKED.length + 1);
});
