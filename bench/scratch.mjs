// A temporary project for the benchmark's generated code.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function installed(name) {
  return [join(root, "test/packages"), root].map((base) => join(base, "node_modules", name)).find(existsSync);
}

/** `packages` maps the name that the project sees to an installed package. Gives a function that writes a file. */
export function createScratch(packages) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "do-result-bench-")));
  process.on("exit", () => rmSync(dir, { recursive: true, force: true }));
  const inside = (name) => {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    return join(dir, name);
  };
  const write = (name, content) => {
    writeFileSync(inside(name), typeof content === "string" ? content : JSON.stringify(content));
    return join(dir, name);
  };

  symlinkSync(root, inside("node_modules/do-result"), "junction");
  for (const [name, source] of Object.entries(packages))
    symlinkSync(installed(source), inside(`node_modules/${name}`), "junction");
  write("package.json", { type: "module" });
  return { dir, write };
}
