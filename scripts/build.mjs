// Builds dist/: everything as ESM, and a CommonJS copy of the runtime for Jest and `require`.
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const root = new URL("..", import.meta.url);
// By path, because any of several installed TypeScripts may own the `tsc` bin link.
const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");

rmSync(new URL("dist", root), { recursive: true, force: true });
for (const project of ["tsconfig.json", "runtime/tsconfig.cjs.json"]) {
  const { status } = spawnSync(process.execPath, [tsc, "-p", project], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync(new URL("dist/cjs/package.json", root), '{ "type": "commonjs", "sideEffects": false }\n');
