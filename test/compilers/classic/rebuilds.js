import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PLUGIN } from "../../support/tspc.js";
import { NARROW, narrowErrors, UNMARKED, unmarkedError } from "./diagnostics.js";
import { emittedIn, errorsIn, QUIET, RUN_TOTAL, STEPS, TOTAL, TOTAL_RAN, tsconfig } from "./hosts.js";

const SOURCES = { "src/steps.ts": STEPS, "src/total.ts": TOTAL, "src/other.ts": TOTAL };

/** Compiles only while `total` is known to fail with "empty" alone. */
const user = (path) => `import { total } from "${path}";
const result = total("a", "b");
export const error: "empty" | undefined = result.ok ? undefined : result.error;
`;
const ANOTHER_FAILURE = ["return text", 'if (text === "?") return err("odd");\n  return text'];

export function changeOurVersion(project) {
  const manifest = "node_modules/do-result/package.json";
  project.write(manifest, { ...JSON.parse(project.read(manifest)), version: "99.0.0" });
}

/** app/ refers to lib/. */
export function solution() {
  return {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": tsconfig({ composite: true, declarationMap: true }),
    "lib/src/steps.ts": STEPS,
    "lib/src/total.ts": TOTAL,
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/user.ts": user("../../lib/src/total.js"),
    "app/src/again.ts": `import { total } from "../../lib/src/total.js";
// @do
export const again = () => total(String(total("a", "b").unwrapOrReturn()), "c");
`,
  };
}

export function describeRebuilds(createProject) {
  describe("--incremental", () => {
    const config = (options) => tsconfig({ incremental: true, plugins: [{ ...PLUGIN, ...options }] });

    test("does again what a plain tsc, other options or another version did, and then rests", async () => {
      const project = createProject({ ...SOURCES, "tsconfig.json": config() });
      const emitted = async () => {
        const { status, stdout } = await project.build("--listEmittedFiles");
        expect([status, errorsIn(stdout)]).toEqual([0, []]);
        return emittedIn(stdout);
      };
      expect(await project.tsc()).toEqual(QUIET);
      expect(await emitted()).toEqual(expect.arrayContaining(["other.js", "total.js"]));
      expect(await project.node(RUN_TOTAL("./out/total.js"))).toEqual(TOTAL_RAN);
      expect(await emitted()).toEqual([]);

      project.write("tsconfig.json", config({ guard: false }));
      expect(await emitted()).toEqual(["other.js", "total.js"]);
      expect(project.read("out/total.js")).toContain("return _r1;");

      changeOurVersion(project);
      expect(await emitted()).toEqual(expect.arrayContaining(["other.js", "total.js"]));
    });

    test("reports the same on every run, though a plain tsc found nothing", async () => {
      const project = createProject({
        "tsconfig.json": tsconfig({ incremental: true, declaration: true }),
        "src/steps.ts": STEPS,
        "src/hidden.ts": `${TOTAL}export const hidden = class { private secret = 1; };\nexport interface Box { size: 1 }`,
        "src/narrow.ts": NARROW,
        "src/related.ts": 'export const box: import("./hidden.js").Box = {};\n',
        "src/unmarked.ts": UNMARKED,
      });
      await project.tsc();
      const first = await project.build("--pretty");
      expect(first.stdout).toContain("Found 5 errors in 4 files");
      expect(await project.build("--pretty")).toEqual(first);
    });
  });

  test("--build passes inferred failures from project to project", async () => {
    const project = createProject(solution());
    expect(await project.build("--build")).toEqual(QUIET);
    expect(await project.node(RUN_TOTAL("./lib/out/total.js"))).toEqual(TOTAL_RAN);
    expect(project.read("app/out/again.js")).not.toContain("unwrapOrReturn()");
    expect((await project.build("--build", "--verbose")).stdout).not.toContain("Building project");

    project.edit("lib/src/steps.ts", ...ANOTHER_FAILURE);
    expect(errorsIn((await project.build("--build")).stdout)).toEqual([
      "app/src/user.ts(3,14): error TS2322",
    ]);
  });

  test("--watch follows edits, and emits only what they change", async () => {
    const project = createProject({
      ...SOURCES,
      "src/user.ts": user("./total.js"),
      "tsconfig.json": tsconfig({ declaration: true }),
    });
    const watcher = project.watch("--listEmittedFiles");
    const next = async () => {
      const output = await watcher.next();
      // tsc may miss a deleted file before it reads the folder again.
      if (output.includes("TS6053")) return next();
      return { errors: errorsIn(output), emitted: emittedIn(output).filter((name) => name.endsWith(".js")) };
    };
    expect(await next()).toEqual({ errors: [], emitted: ["other.js", "steps.js", "total.js", "user.js"] });

    project.edit("src/total.ts", " + ", " * ");
    expect(await next()).toEqual({ errors: [], emitted: ["total.js"] });
    expect(project.read("out/total.js")).toMatch(/ \* _r2\.value/);

    project.write("src/other.ts", UNMARKED);
    expect(await next()).toEqual({ errors: [unmarkedError("src/other.ts")], emitted: [] });

    project.write("src/other.ts", NARROW);
    expect(await next()).toEqual({ errors: narrowErrors("src/other.ts"), emitted: ["other.js"] });

    // The errors in other.ts now come from the builder's memory.
    project.edit("src/total.ts", "unwrapOrReturn(parse(b))", "parse(b)?");
    expect(await next()).toEqual({ errors: narrowErrors("src/other.ts"), emitted: ["total.js"] });

    rmSync(project.path("src/other.ts"));
    expect(await next()).toEqual({ errors: [], emitted: [] });

    project.write("tsconfig.json", tsconfig({ declaration: true, plugins: [{ ...PLUGIN, guard: false }] }));
    expect(await next()).toEqual({ errors: [], emitted: ["total.js"] });
    expect(project.read("out/total.js")).toContain("return _r1;");

    project.edit("src/steps.ts", ...ANOTHER_FAILURE);
    expect((await next()).errors).toEqual(["src/user.ts(3,14): error TS2322"]);
  });

  test("--build --watch follows an edit in a referenced project", async () => {
    const project = createProject(solution());
    const watcher = project.watch("--build");
    expect(errorsIn(await watcher.next())).toEqual([]);
    project.edit("lib/src/steps.ts", ...ANOTHER_FAILURE);
    // tsc says that it is watching a little before it is, so the file is saved until it notices.
    const saving = setInterval(
      () => project.write("lib/src/steps.ts", project.read("lib/src/steps.ts")),
      1000,
    );
    const output = await watcher.next().finally(() => clearInterval(saving));
    expect(errorsIn(output)).toEqual(["app/src/user.ts(3,14): error TS2322"]);
    expect(await project.node(RUN_TOTAL("./lib/out/total.js"))).toEqual(TOTAL_RAN);
  });
}
