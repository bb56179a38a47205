// The tools that read the source as it is written: loud before `annotate`, and right after it.
import { expect, test } from "vitest";
import { printed } from "../builds/sample-program.js";
import { snippet } from "../builds/setup-page.js";
import { node24 } from "../support/node-versions.js";
import { createProject, DO_RESULT, DO_TSC, installed, run } from "../support/project.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  rootDir: "src",
};
const sources = {
  "tsconfig.json": { compilerOptions, include: ["src"] },
  "src/steps.ts": `import { err, ok } from "do-result";
export const parse = (text: string) => (text ? ok(text.length) : err("empty"));`,
  "src/index.ts": `import { ok, unwrapOrReturn } from "do-result";
import { parse } from "./steps.js";
// @do
export function twice(text: string) {
  return ok(unwrapOrReturn(parse(text)) * 2);
}`,
};
const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const typescript = { typescript: "typescript-6.0" };

const BUNDLERS = {
  tsup: {
    packages: same("tsup"),
    files: { "tsup.config.js": snippet("tsup.config.js") },
    args: ["node_modules/tsup/dist/cli-default.js"],
  },
  tsdown: {
    packages: same("tsdown"),
    files: { "tsdown.config.js": snippet("tsdown.config.js") },
    args: ["node_modules/tsdown/dist/run.mjs"],
  },
  "vite-plugin-dts": {
    packages: same("vite", "vite-plugin-dts"),
    files: {
      "vite.config.js": `import doResult from "do-result/vite";
import dts from "vite-plugin-dts";
export default { plugins: [doResult(), dts()], build: { lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" } } };`,
    },
    args: ["node_modules/vite/bin/vite.js", "build"],
  },
};

test.each(Object.entries(BUNDLERS))("%s", async (_, { packages, files, args }) => {
  const project = createProject({
    packages: { ...typescript, ...packages },
    files: { ...sources, ...files },
  });
  const build = async () => {
    const built = await run(node24(), args, { cwd: project.dir });
    expect(built.status, printed(built)).toBe(0);
    return printed(built);
  };
  expect(await build()).toContain("DO1402");
  await project.node([DO_RESULT, "annotate"]);
  expect(await build()).not.toContain("DO1402");
  const declarations = ["dist/index.d.ts", "dist/index.d.mts"].find(project.exists);
  expect(project.read(declarations)).toContain('function twice(text: string): Result<number, "empty">;');
});

test("plain tsc and vue-tsc agree with do-tsc once the types are written", async () => {
  const use = `import { twice } from "./index.js";
const result = twice("");
const message: string = result.ok ? "fine" : result.error;
const value: number = result.value;`;
  const project = createProject({
    packages: { ...typescript, vue: "vue" },
    files: { ...sources, "src/use.ts": use, "src/App.vue": `<script setup lang="ts">\n${use}\n</script>` },
  });
  const errors = async (script) =>
    [
      ...(await project.node([script, "--noEmit"])).stdout.matchAll(
        /^src\/(\S+)\((\d+),\d+\): error TS(\d+)/gm,
      ),
    ].map((found) => found.slice(1).join(" "));
  const [tsc, vueTsc] = ["node_modules/typescript/bin/tsc", `${installed("vue-tsc")}/bin/vue-tsc.js`];
  const truth = await errors(DO_TSC);
  expect(truth).toEqual(["use.ts 4 2551"]);
  expect(await errors(tsc)).not.toEqual(truth);

  await project.node([DO_RESULT, "annotate"]);
  expect([await errors(DO_TSC), await errors(tsc), await errors(vueTsc)]).toEqual([
    truth,
    truth,
    ["App.vue 5 2551", ...truth],
  ]);
});
