// do-tsc --watch on TypeScript 7.
import { spawn } from "node:child_process";
import { mkdirSync, renameSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { HALVE, nativeProject, runHalve, STEPS, tsconfig } from "./projects.js";

const CLEAR = "\x1b[2J\x1b[3J\x1b[H";

/** Starts watching. `until` waits for a later build that ends with `errors` errors, and gives its text. */
function watch(project, args) {
  const child = spawn(process.execPath, [project.doTscPath, ...args.split(" ")], {
    cwd: project.dir,
    env: project.environment,
  });
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  let taken = 0;
  const builds = () => project.steady(output).split(CLEAR).slice(1);
  const until = (errors, words = "") =>
    vi.waitFor(
      () => {
        const latest = builds().slice(taken).at(-1) ?? output;
        expect(builds().length, output).toBeGreaterThan(taken);
        expect(latest).toMatch(new RegExp(`Found ${errors} errors?\\. Watching for file changes\\.\n\n$`));
        expect(latest).toContain(words);
        taken = builds().length;
        return latest;
      },
      { timeout: 60_000, interval: 20 },
    );
  return { until, builds };
}

test("one project through edits, new, renamed and deleted files, and tsconfig changes", async () => {
  const project = nativeProject({
    "base.json": tsconfig(),
    "tsconfig.json": { extends: "./base.json" },
    "src/steps.ts": STEPS,
    "src/halve.ts": "export const halve = 0;\n",
  });
  const { until, builds } = watch(project, "--watch --listEmittedFiles");
  expect(await until(0)).toMatch(/^TIME - Starting compilation in watch mode\.\.\.\n\n/);

  project.write("src/halve.ts", HALVE);
  expect(await until(0)).toBe(
    "TIME - File change detected. Starting incremental compilation...\n\n" +
      "TSFILE: /dist/halve.js\nTIME - Found 0 errors. Watching for file changes.\n\n",
  );
  project.write("src/notes.txt", "no input, so no build");
  expect(await runHalve(project)).toBe("4,empty,odd");
  expect(builds()).toHaveLength(2);

  project.write("src/swap.tmp", HALVE.replace("// @do", ""));
  renameSync(project.path("src/swap.tmp"), project.path("src/halve.ts"));
  await until(2, "DO1001");
  project.write("src/halve.ts", HALVE.replace("parse(text)", "parse(text.trim())"));
  await until(0, "dist/halve.js");
  expect(project.read("dist/halve.js")).toContain("trim");

  mkdirSync(project.path("src/new/deep"), { recursive: true });
  expect(await runHalve(project)).toBe("4,empty,odd");
  project.write("src/new/deep/a.ts", 'import { n } from "late";\nexport const a: string = n;\n');
  await until(1, "TS2307");
  project.write("node_modules/late/package.json", { types: "index.d.ts" });
  project.write("node_modules/late/index.d.ts", "export const n: number;\n");
  await until(1, "src/new/deep/a.ts(2,14): error TS2322");
  renameSync(project.path("src/new"), project.path("src/moved"));
  await until(1, "src/moved/deep/a.ts(2,14)");
  project.remove("src/moved");
  await until(0);

  project.write("base.json", tsconfig({ plugins: [{ name: "do-result/editor", gaurd: false }] }));
  await until(1, "gaurd");
  project.write("base.json", tsconfig({ plugins: [{ name: "do-result/editor", guard: false }] }));
  await until(0, "dist/halve.js");
  expect(project.read("dist/halve.js")).not.toContain("TypeError");

  project.remove("tsconfig.json");
  await until(1, "TS6053");
  project.write("tsconfig.json", tsconfig({ outDir: "out" }));
  await until(0, "out/halve.js");
  expect(await runHalve(project, "out/halve.js")).toBe("4,empty,odd");
});

test("--build follows a failure into a dependent project that was up to date", async () => {
  const app = `import type { Result } from "do-result";
import { halve } from "../../lib/src/halve.js";
export const result: Result<number, "empty" | "odd"> = halve("8");
`;
  const project = nativeProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/steps.ts": STEPS,
    "lib/src/halve.ts": HALVE,
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": app,
  });
  await project.doTsc("-b");
  const { until } = watch(project, "-b -w -v");
  expect(await until(0)).not.toContain("Building");

  project.write("lib/src/steps.ts", STEPS.replaceAll("odd", "uneven"));
  await until(1, "app/src/main.ts(3,14)");
  project.write("lib/src/halve.ts", `${HALVE}// edited\n`);
  expect(await until(1, "app/src/main.ts(3,14)")).not.toContain("Building project 'app");
  project.write("app/src/main.ts", app.replace("odd", "uneven"));
  expect(await until(0)).not.toContain("Building project 'lib");

  project.write("extra/tsconfig.json", tsconfig());
  project.write("extra/src/a.ts", "export const a: string = 1;\n");
  project.write("tsconfig.json", { files: [], references: [{ path: "app" }, { path: "extra" }] });
  await until(1, "extra/src/a.ts(1,14)");
});

test("--stopBuildOnErrors waits quietly while a project is held back", async () => {
  const project = nativeProject({
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/lib.ts": "export const lib = 1;\n",
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": 'import { lib } from "../../lib/src/lib.js";\nexport const n: number = lib;\n',
  });
  const { until, builds } = watch(project, "-b app -w --stopBuildOnErrors");
  await until(0);
  project.write("lib/src/lib.ts", "export const lib: string = 1;\n");
  await until(1, "lib/src/lib.ts");
  await project.doTsc("--version");
  project.write("lib/src/lib.ts", 'export const lib: string = "";\n');
  await until(1, "app/src/main.ts");
  expect(builds()).toHaveLength(3);
});
