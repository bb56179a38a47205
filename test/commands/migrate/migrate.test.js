import { describe, expect, test } from "vitest";
import { fixturesIn } from "../../support/expectations.js";
import { matrix } from "../../support/matrix.js";
import { createProject, DO_RESULT, DO_TSC, root, run } from "../../support/project.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  noEmit: true,
  noUnusedLocals: true,
};
const packages = Object.fromEntries(
  ["neverthrow", "nevereverthrow", "effect", "better-result"].map((name) => [name, name]),
);
const files = fixturesIn("migrate/before");

describe.each(matrix(["7.1"], ["6.0"]))("TypeScript %s", (version) => {
  const create = (own) => {
    const project = createProject({
      files: { "tsconfig.json": { compilerOptions }, ...own },
      packages: { ...packages, typescript: `typescript-${version}` },
    });
    return { ...project, migrate: (...args) => project.node([DO_RESULT, "migrate", ...args]) };
  };

  test("rewrites fixtures/migrate/before to fixtures/migrate/after, and says what it leaves", async () => {
    const project = create(files);
    const { status, stdout, stderr } = await project.migrate();
    expect([status, stderr]).toEqual([0, expect.stringContaining("Checking the rewritten project")]);
    for (const path of Object.keys(files))
      await expect(project.read(path)).toMatchFileSnapshot(`${root}/fixtures/migrate/after/${path}`);
    await expect(stdout.replace(/(as it does): .*/g, "$1")).toMatchFileSnapshot(
      `${root}/fixtures/migrate/report.txt`,
    );
    expect((await project.node([DO_TSC])).stdout).toBe("");
  });

  test("--dry-run prints a diff that git applies, and keeps a BOM and CRLF", async () => {
    const plain = files["neverthrow.ts"];
    const saved = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const project = create({ "a.ts": plain, "steps.ts": files["steps.ts"] });
    const { stdout } = await project.migrate("--dry-run");
    expect(project.read("a.ts")).toBe(plain);
    project.write("all.diff", stdout);
    expect(await run("git", ["apply", "all.diff"], { cwd: project.dir })).toMatchObject({ status: 0 });
    const expected = project.read("a.ts");
    expect(expected).toBe(fixturesIn("migrate/after")["neverthrow.ts"]);

    project.write("a.ts", saved(plain));
    project.write("broken.ts", "if (r.isErr()) return (;");
    const tests = ["a.test.ts", "a-test-utils.ts"];
    for (const path of tests) project.write(path, plain);
    const migrated = await project.migrate();
    expect([migrated.status, migrated.stdout]).toEqual([
      1,
      expect.stringContaining("broken.ts:1:24: left untouched: syntax error"),
    ]);
    expect(["a.ts", ...tests].map((path) => project.read(path))).toEqual([saved(expected), plain, plain]);
  });
});
