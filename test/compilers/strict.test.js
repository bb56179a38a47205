// fixtures/strict holds what each strict check must catch, and the look-alikes that it must leave.
import { describe, expect, test } from "vitest";
import { errorsInEditor, expectationsOf, expectErrors, fixturesIn } from "../support/expectations.js";
import { matrix } from "../support/matrix.js";
import { DO_TSC } from "../support/project.js";
import { PLUGIN, tspc } from "../support/tspc.js";
import { startEditor } from "../support/tsserver.js";
import { watching } from "../support/watching.js";
import { CLASSIC, hostProject, NATIVE, PATCHED } from "./types/hosts.js";

const files = fixturesIn("strict");
const expected = expectationsOf(files);
const packages = Object.fromEntries(
  ["neverthrow", "effect", "fp-ts", "better-result", "true-myth"].map((name) => [name, name]),
);
const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};
const config = { compilerOptions: { ...compilerOptions, allowJs: true, noEmit: true } };

describe.each(matrix([NATIVE], [...CLASSIC, PATCHED[1]]))("$name", (host) => {
  test("`strict` reports exactly the expected errors", async () => {
    expectErrors(
      await hostProject(host, { files, packages }).check("all", config, { strict: true }),
      expected,
    );
  });

  test.each([
    [{}, []],
    [{ mustUse: true }, [901400]],
    [{ resultReturns: true }, [901401]],
    [{ strict: true, mustUse: false, resultReturns: false }, [901402]],
  ])("%j reports %j alone", async (options, codes) => {
    const own = Object.fromEntries(Object.entries(files).filter(([path]) => path !== "libraries.ts"));
    const errors = await hostProject(host, { files: own }).check("some", config, options);
    expectErrors(
      errors,
      expectationsOf(own).filter(({ code }) => codes.includes(code)),
    );
  });

  const step = (error) =>
    `import type { Result } from "do-result";\nexport declare function step(): Result<1, ${error}>;\n`;
  const tsconfig = (options) => ({
    compilerOptions: {
      ...compilerOptions,
      incremental: true,
      outDir: "out",
      plugins: [{ ...PLUGIN, ...options }],
    },
  });
  const unmarked = { "step.ts": step("never"), "main.ts": 'import { step } from "./step.js";\nstep();\n' };
  const DROPPED = /main\.ts\(2,1\): error TS901400/;

  test.each([[[]], [["-b"]]])("a rebuild with %j follows the option and a callee's type", async (args) => {
    const project = hostProject(host, {
      files: { ...unmarked, "tsconfig.json": tsconfig({ mustUse: true }) },
    });
    const build = async () =>
      DROPPED.test((await (host.patched ? tspc(project, args) : project.node([DO_TSC, ...args]))).stdout);
    const seen = [await build()];
    project.write("step.ts", step('"fails"'));
    seen.push(await build(), await build());
    project.write("tsconfig.json", tsconfig({}));
    seen.push(await build());
    project.write("tsconfig.json", tsconfig({ mustUse: true }));
    expect([...seen, await build()]).toEqual([false, true, true, false, true]);
  });

  test.skipIf(host.patched)("so does --watch", async () => {
    const project = hostProject(host, {
      files: { ...unmarked, "tsconfig.json": tsconfig({ mustUse: true }) },
    });
    await watching(project, [DO_TSC, "--watch", "--pretty", "false"], async (next) => {
      expect(await next()).not.toMatch(DROPPED);
      expect(await next(() => project.write("step.ts", step('"fails"')))).toMatch(DROPPED);
      expect(await next(() => project.write("tsconfig.json", tsconfig({})))).not.toMatch(DROPPED);
    });
  });
});

test.each(matrix([], ["5.9", "6.0"]))("the editor on %s shows the same errors", async (version) => {
  const editor = await startEditor(version, { packages });
  const plugins = [{ ...PLUGIN, strict: true }];
  editor.write(".", {
    ...files,
    "tsconfig.json": { compilerOptions: { ...config.compilerOptions, plugins } },
  });
  const errors = await errorsInEditor(editor, Object.keys(files));
  await editor.stop();
  expectErrors(errors, expected);
});
