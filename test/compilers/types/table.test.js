// fixtures/types is one table of cases for every host.
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import {
  errorsInEditor,
  expectationsOf,
  expectErrors,
  fixturesIn,
  summary,
} from "../../support/expectations.js";
import { matrix } from "../../support/matrix.js";
import { startEditor } from "../../support/tsserver.js";
import { PLUGIN } from "../../support/tspc.js";
import { CLASSIC, hostProject, NATIVE, PATCHED } from "./hosts.js";

const files = fixturesIn("types");

const BASE = {
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  rootDir: ".",
  strict: true,
};
const PICKY = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  allowUnreachableCode: false,
  allowJs: true,
  checkJs: true,
};

const SETTINGS = {
  strict: {
    include: ["every", "strict", "explicit", "libraries"],
    compilerOptions: { ...PICKY, verbatimModuleSyntax: true, declaration: true },
  },
  "strict-off": { include: ["every", "loose"], compilerOptions: { ...PICKY, strict: false, noEmit: true } },
  "implicit-any": {
    include: ["every", "strict", "loose"],
    compilerOptions: { ...PICKY, noImplicitAny: false, noEmit: true },
  },
  isolated: { include: ["isolated"], compilerOptions: { isolatedDeclarations: true, declaration: true } },
};

const filesIn = (include) => Object.entries(files).filter(([path]) => include.includes(path.split("/")[0]));
const expectedIn = (include) => expectationsOf(Object.fromEntries(filesIn(include)));

const packages = Object.fromEntries(
  ["neverthrow", "nevereverthrow", "effect", "fp-ts", "better-result", "true-myth", "vue"].map((name) => [
    name,
    name,
  ]),
);

describe.each(matrix([NATIVE], [...CLASSIC, ...PATCHED]))("$name", (host) => {
  const project = hostProject(host, { files, packages });

  test.each(Object.entries(SETTINGS))(
    "reports exactly the expected errors: %s",
    async (name, { include, compilerOptions }) => {
      const errors = await project.check(name, {
        include,
        compilerOptions: { ...BASE, ...compilerOptions, outDir: `out/${name}` },
      });
      expectErrors(errors, expectedIn(include));
    },
  );

  test("emits declarations that name only public types, and that plain tsc can use", async () => {
    const emitted = readdirSync(project.path("out/strict"), { recursive: true }).filter((path) =>
      path.endsWith(".d.ts"),
    );
    const text = emitted.map((path) => project.read(`out/strict/${path}`)).join("");
    expect(text).not.toMatch(/\$failure|node_modules|\/dist\//);

    project.write(
      "consumer.ts",
      `import type { caller } from "./out/strict/every/across-files.js";
       import type { sync } from "./out/strict/every/inferred.js";
       import { check, type ErrorsOf, type Same } from "./out/strict/every/steps.js";
       check<Same<ErrorsOf<typeof sync>, "a" | "b">>();
       check<Same<ErrorsOf<typeof caller>, "a" | "b" | "later" | { kind: "own" }>>();`,
    );
    project.write("consumer.json", {
      compilerOptions: { ...BASE, skipLibCheck: false, noEmit: true },
      files: ["consumer.ts"],
    });
    expect(await project.node(["node_modules/typescript/bin/tsc", "-p", "consumer.json"])).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });
});

test.each(["neverthrow", "effect", "fp-ts", "better-result", "true-myth"])(
  "the cases of %s hold through a re-export only if the `library` option names it",
  async (library) => {
    const path = `libraries/${library}.ts`;
    const project = hostProject(NATIVE, {
      packages,
      files: {
        [path]: files[path].replace(`"do-result/${library}"`, '"./marker.js"'),
        "libraries/marker.ts": `export { unwrapOrReturn } from "do-result/${library}";`,
      },
    });
    const config = { include: ["libraries"], compilerOptions: { ...BASE, noEmit: true } };
    const [named, unnamed] = [
      await project.check("named", config, { library }),
      await project.check("unnamed", config),
    ];
    const expected = expectedIn(["libraries"]).filter(({ place }) => place.startsWith(path));
    const isForeign = ({ code }) => code === 901301;
    expect(summary(named.filter((error) => !isForeign(error)))).toEqual(summary(expected));
    // Where a case gives the marker another library's result, both are reported.
    const lineOf = ({ place }) => place.replace(/:\d+$/, "");
    expect(expected.map(lineOf)).toEqual(expect.arrayContaining(named.filter(isForeign).map(lineOf)));
    expect(unnamed.filter(isForeign).length).toBeGreaterThan(named.filter(isForeign).length);
  },
);

test("a fork is checked where the library itself is not installed", async () => {
  const path = "libraries/fork.ts";
  const project = hostProject(NATIVE, {
    packages: { nevereverthrow: "nevereverthrow" },
    files: { [path]: files[path] },
  });
  const compilerOptions = { ...BASE, noEmit: true, skipLibCheck: false };
  const errors = await project.check("fork", { include: [path], compilerOptions });
  expect(summary(errors)).toEqual(
    summary(expectedIn(["libraries"]).filter(({ place }) => place.startsWith(path))),
  );
});

test("a package that cannot find do-result, as under pnpm, is told to install it", async () => {
  const project = hostProject(NATIVE, {
    files: {
      "results/index.ts": 'export * from "do-result";',
    },
  });
  const outside = `../${basename(project.dir)}-app`;
  project.write(
    `${outside}/main.mts`,
    `import { ok, unwrapOrReturn } from "../${basename(project.dir)}/results/index.js";
// @do
export const run = () => ok(unwrapOrReturn(ok(1)));`,
  );
  const compilerOptions = { ...BASE, rootDir: "..", noEmit: true };
  const errors = await project.check("app", { include: [outside], compilerOptions });
  expect(errors).toEqual([
    {
      place: `${outside}/main.mts:3:29`,
      code: 901303,
      message: expect.stringContaining("install do-result"),
    },
  ]);
});

test.each(matrix([], ["5.9", "6.0"]))("the editor on %s shows the same errors", async (version) => {
  const { include, compilerOptions } = SETTINGS.strict;
  const editor = await startEditor(version, { packages });
  const tsconfig = {
    include,
    compilerOptions: { ...BASE, ...compilerOptions, outDir: "out", plugins: [PLUGIN] },
  };
  editor.write(".", { ...files, "tsconfig.json": tsconfig });
  const errors = await errorsInEditor(
    editor,
    filesIn(include).map(([path]) => path),
  );
  await editor.stop();
  expectErrors(errors, expectedIn(include));
});
