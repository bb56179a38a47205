// Builds dist/: the runtime as ESM and as CommonJS, for Jest and `require`, and the tools as bundles.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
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
  await build({
    cwd: fileURLToPath(root),
    input: Object.fromEntries(entries.map((entry) => [entry, `./${entry}.ts`])),
    external: [/^node:/, ...Object.keys(dependencies)],
    platform: "node",
    output: { dir: "dist", chunkFileNames: "transformer/chunks/[name].js", minifyInternalExports: false },
  });
}

rmSync(new URL("dist", root), { recursive: true, force: true });
tsc("tsconfig.json");
tsc("runtime/tsconfig.cjs.json");
writeFileSync(new URL("dist/cjs/package.json", root), '{ "type": "commonjs", "sideEffects": false }\n');
await bundleTools();
