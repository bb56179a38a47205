// The plugin beside typia, under ts-patch 4, and after `ts-patch install`.
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { NARROW, narrowErrors } from "../compilers/classic/diagnostics.js";
import {
  errorsIn,
  placeOf,
  projectsFor,
  RUN_TOTAL,
  STEPS,
  TOTAL,
  TOTAL_RAN,
  tsconfig,
} from "../compilers/classic/hosts.js";
import { createProject, DO_TSC, installed } from "../support/project.js";
import { PLUGIN, tspc, tspcCommand } from "../support/tspc.js";

const SOURCES = { "src/steps.ts": STEPS, "src/total.ts": TOTAL, "src/narrow.ts": NARROW };

const USERS = `import { err, type ErrorOf, ok, unwrapOrReturn } from "do-result";
import typia, { is } from "typia";

interface User {
  /** @minLength 2 */
  name: string;
}
const decode = (text: string) => (text ? ok(JSON.parse(text) as unknown) : err("empty"));

// @do
export function named(text: string) {
  return ok(is<User>(unwrapOrReturn(decode(text))));
}
// @do
export function load(text: string) {
  const data = decode(text)?;
  return typia.is<User>(data) ? ok(data) : err("invalid");
}
// @do
export const member = (text: string) => ok(typia.is<User>(unwrapOrReturn(decode(text))));
// @do
export function inferred(text: string) {
  return ok(typia.createIs<ErrorOf<ReturnType<typeof load>>>()(unwrapOrReturn(decode(text))));
}
// @do
export function generic<T>(text: string) {
  const data = unwrapOrReturn(decode(text));
  return ok(typia.is<T>(data));
}
`;

/** With no marker in the file, typia reads the check views. */
const MAIN = `import type { ErrorOf } from "do-result";
import typia from "typia";
import { inferred, load, member, named } from "./users.js";
const texts = ['{"name":"ab"}', '{"name":"a"}', ""];
const results = [...[named, member, load].flatMap((run) => texts.map((text) => run(text))), inferred('"empty"'), inferred("1")];
const isError = typia.createIs<ErrorOf<ReturnType<typeof load>>>();
console.log(JSON.stringify([results.map((r) => (r.ok ? r.value : r.error)), ["empty", "other"].map(isError)]));
`;

test.each([
  ["5.9", "before"],
  ["5.9", "after"],
  ["6.0", "before"],
  ["6.0", "after"],
])("on TypeScript %s, typia works when it is listed %s the plugin", async (version, order) => {
  const typia = { transform: "typia/lib/transform" };
  const plugins = order === "before" ? [typia, PLUGIN] : [PLUGIN, typia];
  const config = tsconfig({ plugins, lib: ["es2022", "dom"], incremental: order === "after" });
  const project = projectsFor(
    "tspc",
    version,
  )({ "tsconfig.json": config, "src/users.ts": USERS, "src/main.ts": MAIN });
  // Copied, so that typia finds the project's TypeScript.
  for (const name of ["typia", "@typia"])
    cpSync(installed(name), project.path(`node_modules/${name}`), { recursive: true });
  const [args, { env }] = tspcCommand(project);
  const { stdout } = await project.node(args, { env: { ...env, NODE_PATH: dirname(installed("typia")) } });

  const place = placeOf(USERS, "typia.is<T>");
  expect(stdout).toBe(`src/users.ts(${place}): error TS(typia.is): non-specified generic argument.\n`);
  expect((await project.node(["out/main.js"])).stdout).toBe(
    '[[true,false,"empty",true,false,"empty",{"name":"ab"},"invalid","empty",true,false],[true,false]]\n',
  );
});

test("ts-patch 4 runs the plugin", async () => {
  const project = projectsFor("tspc", "6.0")({ ...SOURCES, "tsconfig.json": tsconfig() });
  expect(errorsIn((await tspc(project, [], "ts-patch-4")).stdout)).toEqual(narrowErrors("src/narrow.ts"));
  expect(await project.node(RUN_TOTAL("./out/total.js"))).toEqual(TOTAL_RAN);
});

describe.each([
  ["5.9", "ts-patch"],
  ["6.0", "ts-patch-4"],
])("on TypeScript %s after `%s install`", (version, patcher) => {
  let project;
  beforeAll(async () => {
    project = createProject({ files: { ...SOURCES, "tsconfig.json": tsconfig() } });
    const typescript = project.path("node_modules/typescript");
    cpSync(installed(`typescript-${version}`), typescript, { recursive: true });
    const env = { ...process.env, TSP_CACHE_DIR: project.path("cache") };
    const command = [join(installed(patcher), "bin/ts-patch.js"), "install", "--dir", typescript];
    expect(await project.node(command, { env })).toMatchObject({ status: 0 });
  });

  test.each([
    ["tsc", "node_modules/typescript/lib/tsc.js"],
    ["do-tsc", DO_TSC],
  ])("%s checks and compiles", async (name, script) => {
    const { stdout, stderr } = await project.node([script, "--outDir", name]);
    expect([errorsIn(stdout), stderr]).toEqual([narrowErrors("src/narrow.ts"), ""]);
    expect(await project.node(RUN_TOTAL(`./${name}/total.js`))).toEqual(TOTAL_RAN);
  });

  test("the API's Program has both views, and a language service keeps the real text", async () => {
    project.write(
      "api.cjs",
      `const ts = require("typescript");
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", { outDir: "api" }, ts.sys);
const program = ts.createProgram(fileNames, options);
program.emit();
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getScriptFileNames: () => fileNames,
  getScriptVersion: () => "1",
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});
console.log(JSON.stringify([ts.getPreEmitDiagnostics(program).length, service.getProgram().getSourceFile("src/total.ts").text]));`,
    );
    const { stdout, stderr } = await project.node(["api.cjs"]);
    expect([stderr, stdout]).toEqual(["", `${JSON.stringify([2, TOTAL])}\n`]);
    expect(await project.node(RUN_TOTAL("./api/total.js"))).toEqual(TOTAL_RAN);
  });
});
