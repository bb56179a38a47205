// A project for the benchmarks of whole tools.
import { join } from "node:path";
import { createScratch, root } from "../scratch.mjs";

export const DO_TSC = join(root, "dist/transformer/do-tsc.js");
export const TSC = "node_modules/typescript/bin/tsc";

const PLUGIN = { name: "do-result/editor", transform: "do-result/transformer", transformProgram: true };

export const OURS = 'import plugin from "do-result/vite";';

/** `plugin` is the code that declares the Vite plugin. With ours, the tsconfig has our entry too. */
export function project(packages, files, plugin = "const plugin = () => null;", options = {}) {
  const { dir, write } = createScratch({ ...packages, "oxc-parser": "oxc-parser" });
  for (const [name, text] of Object.entries(files)) write(`src/${name}`, text);
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "out",
    plugins: plugin === OURS ? [{ ...PLUGIN, ...options }] : [],
  };
  write("tsconfig.json", { compilerOptions, include: ["src"] });
  write(
    "vite.config.js",
    `${plugin}
     export default { plugins: [plugin()], build: { sourcemap: true, lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" } } };`,
  );
  return dir;
}
