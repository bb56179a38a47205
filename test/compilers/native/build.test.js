// do-tsc on TypeScript 7: `--build` and `--incremental` with markers, beside a plain tsc that knows none.
import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { HALVE, nativeProject, runHalve, STEPS, tsconfig } from "./projects.js";

const CLEAN = { status: 0, output: "" };
const built = ({ output }) => [...output.matchAll(/Building project '(.*)'/g)].map((match) => match[1]);

/** Handles each failure of `halve`, so it compiles only while there are exactly two. */
const consumer = (from) => `import { halve } from "${from}";
const result = halve("8");
export const words = result.ok ? "" : { empty: "no text", odd: "not even" }[result.error];
export const failures: (typeof result & { ok: false })["error"][] = ["empty", "odd"];
`;
const THIRD_FAILURE = HALVE.replace(
  "  return",
  '  unwrapOrReturn(text ? ok(1) : err("third"));\n  return',
).replace("ok,", "err, ok,");

test("create-vite's layout", async () => {
  const options = (name) => ({
    tsBuildInfoFile: `./node_modules/.tmp/tsconfig.${name}.tsbuildinfo`,
    target: "es2023",
    lib: ["ES2023"],
    module: "esnext",
    types: [],
    skipLibCheck: true,
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    moduleDetection: "force",
    noEmit: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    erasableSyntaxOnly: true,
    noFallthroughCasesInSwitch: true,
  });
  const project = nativeProject({
    "tsconfig.json": {
      files: [],
      references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
    },
    "tsconfig.app.json": { compilerOptions: options("app"), include: ["src"] },
    "tsconfig.node.json": { compilerOptions: options("node"), include: ["vite.config.ts"] },
    "vite.config.ts": "export default {};\n",
    "src/steps.ts": STEPS,
    "src/halve.ts": HALVE,
    "src/main.ts": consumer("./halve.ts"),
  });
  const before = project.tree();
  expect(await project.doTsc("-b")).toEqual(CLEAN);
  expect(project.tree()).toEqual(before);
  expect(project.exists("node_modules/.tmp/tsconfig.app.tsbuildinfo")).toBe(true);
  expect(built(await project.doTsc("-b -v"))).toEqual([]);

  project.write("src/halve.ts", THIRD_FAILURE);
  const failed = await project.doTsc("-b -v");
  expect([failed.status, built(failed)]).toEqual([2, ["tsconfig.app.json"]]);
  expect(failed.output).toMatch(/src\/main\.ts\(3,.*third/);
  expect((await project.doTsc("-b")).output).toMatch(/src\/main\.ts\(3,.*third/);
});

test("failures cross project references, and only changed declarations rebuild a dependent", async () => {
  const project = nativeProject({
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/steps.ts": STEPS,
    "lib/src/halve.ts": HALVE,
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": consumer("../../lib/src/halve.js"),
  });
  const both = ["lib/tsconfig.json", "app/tsconfig.json"];
  const first = await project.doTsc("-b app -v");
  expect([first.status, built(first)]).toEqual([0, both]);

  project.write("lib/src/halve.ts", HALVE.replace("parse(text)", "parse(text.trim())"));
  expect(built(await project.doTsc("-b app -v"))).toEqual(["lib/tsconfig.json"]);
  expect(project.read("lib/dist/halve.js")).toContain("trim");
  expect(await runHalve(project, "lib/dist/halve.js")).toBe("4,empty,odd");

  project.write("lib/src/halve.ts", THIRD_FAILURE);
  const failed = await project.doTsc("-b app -v");
  expect([failed.status, built(failed)]).toEqual([2, both]);
  expect(failed.output).toMatch(/app\/src\/main\.ts\(3,.*third/);
});

test("neither do-tsc nor plain tsc trusts what the other left", async () => {
  const project = nativeProject({
    "tsconfig.json": tsconfig({ incremental: true, tsBuildInfoFile: "dist/.tsbuildinfo" }),
    "src/steps.ts": STEPS,
    "src/halve.ts": HALVE,
  });
  const spoilers = [
    ["", () => project.tsc("")],
    ["-b", () => project.tsc("-b")],
    ["", () => project.tsc("--incremental false --tsBuildInfoFile null")],
    ["-b", () => project.tsc("--incremental false --tsBuildInfoFile null")],
    ["-b", () => project.remove("dist/halve.js")],
  ];
  for (const [args, spoil] of spoilers) {
    await spoil();
    expect(
      project.exists("dist/halve.js") && !project.read("dist/halve.js").includes("unwrapOrReturn("),
    ).toBe(false);
    expect(await project.doTsc(args)).toEqual(CLEAN);
    expect(project.read("dist/halve.js")).not.toContain("unwrapOrReturn(");
  }
  expect(await runHalve(project)).toBe("4,empty,odd");

  const info = project.read("dist/.tsbuildinfo");
  expect(info).not.toContain(project.dir);
  for (const damaged of [info.slice(0, 80), info.replace('"roots"', '"boots"')]) {
    project.write("dist/.tsbuildinfo", damaged);
    expect(built(await project.doTsc("-b -v"))).toEqual(["tsconfig.json"]);
  }
});

test("an incremental build redoes only the edited file, forgets no error, and equals a fresh one", async () => {
  const project = nativeProject({
    "tsconfig.json": tsconfig({ composite: true, sourceMap: true, declarationMap: true }),
    "src/steps.ts": STEPS,
    "src/halve.ts": HALVE,
    "src/main.ts": consumer("./halve.js"),
  });
  const edit = (name, text, args = "") => (project.write(name, text), project.doTsc(args));
  expect(await project.doTsc()).toEqual(CLEAN);
  const stamp = statSync(project.path("dist/main.js")).mtimeMs;

  const misplaced = await edit("src/halve.ts", `${HALVE}unwrapOrReturn(ok(1));\n`);
  expect(misplaced.output).toContain("DO1000");
  expect(await edit("src/steps.ts", `${STEPS}// edited\n`)).toEqual(misplaced);
  expect((await edit("src/halve.ts", `\n${HALVE}parse(1);\n`, "--noEmitOnError")).status).toBe(1);
  expect(await edit("src/halve.ts", HALVE)).toEqual(CLEAN);

  expect((await edit("src/halve.ts", `\n${HALVE}parse("1");\n`, "--listEmittedFiles")).output).toBe(
    ["dist/halve.js.map", "dist/halve.js", "dist/halve.d.ts.map", "tsconfig.tsbuildinfo"]
      .map((name) => `TSFILE: /${name}\n`)
      .join(""),
  );
  expect(statSync(project.path("dist/main.js")).mtimeMs).toBe(stamp);

  const incremental = project.tree();
  project.remove("dist");
  project.remove("tsconfig.tsbuildinfo");
  expect(await project.doTsc()).toEqual(CLEAN);
  expect(project.tree()).toEqual(incremental);
});
