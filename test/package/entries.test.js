// The tarball as tools meet it: its manifest, its types and `require`.
import { readFileSync } from "node:fs";
import { expect, inject, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { jsonOf, printed } from "../builds/sample-program.js";

const PLUGINS = ["babel", "vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "loader", "bun"];

test("publint and Are the Types Wrong pass", async () => {
  const { tarball, unpacked } = inject("packed");
  const project = createProject({
    packages: { publint: "publint", "@arethetypeswrong/core": "@arethetypeswrong/core" },
    files: {
      "check.js": `import { readFileSync } from "node:fs";
        import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
        import { publint } from "publint";
        const bytes = new Uint8Array(readFileSync(process.argv[2]));
        const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
        const { problems } = await checkPackage(createPackageFromTarballData(bytes));
        console.log(JSON.stringify({ messages, problems }));`,
    },
  });
  const { messages, problems } = jsonOf(await project.node(["check.js", tarball]));
  expect(messages).toEqual([]);

  // The tools' entries are ES modules on purpose. Every supported Node can require them, which the
  // checker's model of Node 16 cannot. The runtime's entries get no such leave.
  const { exports } = JSON.parse(readFileSync(`${unpacked}/package.json`, "utf8"));
  const isTool = (entry) => JSON.stringify(exports[entry]).includes("./dist/transformer/");
  expect(
    problems.filter(({ kind, entrypoint }) => !(kind === "CJSResolvesToESM" && isTool(entrypoint))),
  ).toEqual([]);
});

test("every plugin loads with require, as a function and as its default", async () => {
  const script = `require("do-result/register");
    const entries = ${JSON.stringify(PLUGINS)}.map((name) => require("do-result/" + name));
    console.log(JSON.stringify(entries.map((entry) => [typeof entry, entry.default === entry])));`;
  const ran = await createProject({ files: { "load.cjs": script } }).node(["load.cjs"]);
  expect(jsonOf(ran)).toEqual(PLUGINS.map(() => ["function", true]));
  expect(ran.stderr).toBe("");
});

test("each plugin fits its host's own types", async () => {
  const hosts = ["vite", "rollup", "rolldown", "esbuild", "webpack", "@rspack/core", "vite-7", "@types/node"];
  const project = createProject({
    packages: Object.fromEntries(hosts.map((name) => [name, name])),
    files: {
      "tsconfig.json": {
        compilerOptions: {
          module: "nodenext",
          strict: true,
          exactOptionalPropertyTypes: true,
          noEmit: true,
          skipLibCheck: true,
        },
      },
      "configs.ts": `import esbuild from "do-result/esbuild";
        import rolldown from "do-result/rolldown";
        import rollup from "do-result/rollup";
        import rspack from "do-result/rspack";
        import vite, { type PluginOptions } from "do-result/vite";
        import webpack from "do-result/webpack";
        const options: PluginOptions = { guard: false, library: "effect", include: ["src", /lib/] };
        export const a: import("vite").Plugin & import("vite-7").Plugin = vite(options);
        export const b: import("rollup").Plugin = rollup();
        export const c: import("rolldown").Plugin = rolldown();
        export const d: import("esbuild").Plugin = esbuild();
        export const e: import("webpack").WebpackPluginInstance = webpack();
        export const f: import("@rspack/core").RspackPluginInstance = rspack();
        // @ts-expect-error
        vite({ gaurd: false });`,
      "config.cts": `import webpack = require("do-result/webpack");
        export = { plugins: [webpack({ guard: false })] } satisfies import("webpack").Configuration;`,
    },
  });
  expect(printed(await project.node([`${installed("typescript-7.1")}/bin/tsc`]))).toBe("");
});
