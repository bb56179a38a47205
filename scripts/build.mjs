// Builds dist/: the runtime as ESM and as CommonJS, for Jest and `require`, and the tools as bundles.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const root = new URL("..", import.meta.url);
// By path, because any of several installed TypeScripts may own the `tsc` bin link.
const tscPath = join(
  dirname(createRequire(import.meta.url).resolve("typescript-native/package.json")),
  "bin/tsc",
);

function tsc(project) {
  const { status } = spawnSync(process.execPath, [tscPath, "-p", project], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** The published module of a tool. It imports no file, or Node 20 could not `require` it under Yarn's Plug'n'Play. */
function frontOf({ name, exports, code }) {
  return [
    ...(code.match(/^#!.*/) ?? []),
    `import { createRequire } from "node:module";`,
    `const tool = createRequire(import.meta.url)("./${basename(name)}.cjs");`,
    ...exports.map((key, index) => `const _${index} = tool["${key}"];\nexport { _${index} as "${key}" };`),
    "",
  ].join("\n");
}

/** Unbundled, a tool would load up to a hundred modules at every start. */
async function bundleTools() {
  const { exports, bin, dependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
  const published = [...Object.values(exports), ...Object.values(bin)].flatMap(
    (target) => /dist\/(transformer\/.*)\.js$/.exec(target)?.[1] ?? [],
  );
  // Node loads this one by its path, on a thread of its own.
  const entries = [...published, "transformer/builds/register/hooks-thread"];
  // Of what tsc wrote there, only the declarations stay.
  const folder = new URL("dist/transformer/", root);
  for (const path of readdirSync(folder, { recursive: true }))
    if (path.endsWith(".js")) rmSync(new URL(path, folder));
  const { output } = await build({
    cwd: fileURLToPath(root),
    input: Object.fromEntries(entries.map((entry) => [entry, `./${entry}.ts`])),
    external: [/^node:/, ...Object.keys(dependencies)],
    platform: "node",
    output: {
      dir: "dist",
      format: "cjs",
      exports: "named",
      strict: true,
      entryFileNames: "[name].cjs",
      chunkFileNames: "transformer/chunks/[name].cjs",
      minifyInternalExports: false,
    },
  });
  for (const chunk of output.filter(({ isEntry }) => isEntry))
    writeFileSync(new URL(`dist/${chunk.name}.js`, root), frontOf(chunk), { mode: 0o755 });
}

rmSync(new URL("dist", root), { recursive: true, force: true });
tsc("tsconfig.json");
tsc("runtime/tsconfig.cjs.json");
writeFileSync(new URL("dist/cjs/package.json", root), '{ "type": "commonjs", "sideEffects": false }\n');
await bundleTools();
