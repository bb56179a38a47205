// Watch mode, and files that another compiler made.
import { expect, test } from "vitest";
import { installed, run } from "../support/project.js";
import { bundlerProject } from "../builds/bundlers/projects.js";
import { broken, jsonOf, printed } from "../builds/sample-program.js";

// Each calls `done(failed)` after every build.
const compilerWatch = (bundler, config) => `import bundler from "${bundler}";
  import config from "./${config}";
  bundler({ ...config, mode: "development" }).watch({}, (error, stats) => done(stats.hasErrors()));`;
const rollupWatch = (bundler) => `import { watch } from "${bundler}";
  import config from "./${bundler}.config.js";
  watch(config).on("event", ({ code }) => (code === "ERROR" || code === "BUNDLE_END") && done(code === "ERROR"));`;

test.each([
  ["webpack", compilerWatch("webpack", "webpack.config.js")],
  ["Rspack", compilerWatch("@rspack/core", "rspack.config.js")],
  ["Rollup", rollupWatch("rollup")],
  ["Rolldown", rollupWatch("rolldown")],
  [
    "esbuild",
    `import doResult from "do-result/esbuild";
    import { context } from "esbuild";
    const report = { name: "report", setup: (build) => build.onEnd(({ errors }) => done(errors.length > 0)) };
    const options = { entryPoints: ["src/main.ts"], bundle: true, outdir: "dist", logLevel: "silent" };
    await (await context({ ...options, plugins: [doResult(), report] })).watch();`,
  ],
])("%s recovers in watch mode once an error is mended", async (name, watch) => {
  const mended = `// @do\nconst f = (r) => [r?];\nconsole.log(JSON.stringify(f({ ok: true, value: "mended" })));`;
  const project = bundlerProject(name, {
    "src/main.ts": `import "./step.ts";`,
    "src/step.ts": broken,
    "watch.js": `import { writeFileSync } from "node:fs";
      let saving;
      function done(failed) {
        if (!failed) process.exit(saving ? 0 : 1);
        // Saved again and again, since nothing tells when the watcher is ready.
        saving ??= setInterval(() => writeFileSync("src/step.ts", ${JSON.stringify(mended)}), 700);
      }
      ${watch}`,
  });
  const watched = await project.node(["watch.js"], { timeout: 100_000 });
  expect(watched.status, printed(watched)).toBe(0);
  expect(jsonOf(await project.runOutput())).toEqual(["mended"]);
});

test.each([
  ["esbuild", "--sourceMap"],
  ["Rspack", "--inlineSourceMap"],
  ["Node", "--sourceMap"],
])("%s follows the map that tsc %s left in a linked package", async (name, flag) => {
  const project = bundlerProject(name === "Node" ? "esbuild" : name, {
    "src/main.ts": `import "../library/out/index.js";`,
    "library/index.ts": `interface Box {
        ok: true;
        unwrapOrReturn(): number;
      }
      // @do
      export function f(box: Box) {
        throw new Error(String(box.unwrapOrReturn()));
      }
      f({ ok: true, value: 7 } as never);`,
  });
  const tsc = [`${installed("typescript-5.9")}/lib/tsc.js`, "index.ts", flag, "--inlineSources", "--noCheck"];
  await run(process.execPath, [...tsc, "--noLib", "--target", "es2022", "--outDir", "out"], {
    cwd: project.path("library"),
  });
  const ran = await (name === "Node"
    ? project.node(["--import", "do-result/register", "library/out/index.js"])
    : project.start());
  expect(ran.stderr).toMatch(/Error: 7\n +at .*library\/index\.ts:7:/);
});
