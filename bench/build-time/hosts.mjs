// Whole builds of one 500-file project, with do-result and without.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ratio, targetRow } from "../figures.mjs";
import { rotated } from "../race.mjs";
import { createScratch, installed, root } from "../scratch.mjs";
import { projectFiles, STYLES } from "./sources.mjs";

const PLUGIN = { name: "do-result/editor", transform: "do-result/transformer", transformProgram: true };

function project(packages, style, hasPlugin) {
  const { dir, write } = createScratch(packages);
  for (const [name, text] of Object.entries(projectFiles(style))) write(`src/${name}`, text);
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "out",
  };
  write("tsconfig.json", {
    compilerOptions: { ...compilerOptions, plugins: hasPlugin ? [PLUGIN] : [] },
    include: ["src"],
  });
  write(
    "vite.config.js",
    `${hasPlugin ? 'import doResult from "do-result/vite";' : ""}
     export default { plugins: [${hasPlugin ? "doResult()" : ""}], build: { sourcemap: true, lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" } } };`,
  );
  return dir;
}

/** `plainStyle` is how the project that is built without do-result is written. */
function compare(packages, withOurs, without, rounds, plainStyle = STYLES.marked) {
  const env = { ...process.env, TSP_COMPILER_TS_PATH: installed(packages.typescript) };
  const sides = [withOurs, without].map((args, index) => ({
    args,
    cwd: project(packages, index === 0 ? STYLES.marked : plainStyle, index === 0),
    samples: [],
  }));
  // Round 0 fills the caches.
  for (let round = 0; round <= rounds; round++) {
    for (const { args, cwd, samples } of rotated(sides, round)) {
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
      if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
      if (round > 0) samples.push(performance.now() - start);
    }
  }
  return ratio(sides[0].samples, sides[1].samples);
}

export function measureHosts() {
  const tspc = [join(installed("ts-patch"), "bin/tspc.js")];
  const [doTsc, tsc] = [
    [join(root, "dist/transformer/hosts/do-tsc/main.js")],
    ["node_modules/typescript/bin/tsc"],
  ];
  const vite = ["node_modules/vite/bin/vite.js", "build"];
  const tools = (typescript, bundler = "vite") => ({ typescript, vite: bundler });
  const viteRow = (version, name, rounds) =>
    targetRow(
      `Vite ${version} with the plugin / hand-written code without`,
      compare(tools("typescript-7.1", name), vite, vite, rounds, STYLES.byHand),
      { atMost: 1.15 },
    );
  return [
    targetRow(
      "`tspc` with the plugin / without, TypeScript 6",
      compare(tools("typescript-6.0"), tspc, tspc, 7),
      { atMost: 1.25 },
    ),
    targetRow("`do-tsc` / `tsc`, TypeScript 7", compare(tools("typescript-7.1"), doTsc, tsc, 7), {
      atMost: 2,
    }),
    viteRow(7, "vite-7", 7),
    viteRow(8, "vite", 9),
  ];
}
