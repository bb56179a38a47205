// A user's project in a temporary folder outside the checkout, with the packed do-result installed.
import { spawn } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The commands' scripts, from a project's folder. */
export const DO_TSC = `node_modules/do-result/${bin["do-tsc"]}`;
export const DO_RESULT = `node_modules/do-result/${bin["do-result"]}`;

/** The folder of a package from test/packages, or else from the checkout's own dependencies. */
export function installed(name) {
  const folder = [join(root, "test/packages"), join(root, "test/packages/slow"), root]
    .map((base) => join(base, "node_modules", name))
    .find(existsSync);
  if (!folder) throw new Error(`${name} is not installed: run \`npm run setup\``);
  return folder;
}

/**
 * `files` maps a path to its text, its bytes or a JSON value. `packages` maps the name that the
 * project sees to an installed package: `{ typescript: "typescript-5.9" }`.
 */
export function createProject({ files = {}, packages = {} } = {}) {
  const { scratch, unpacked } = inject("packed");
  const dir = mkdtempSync(join(scratch, "project-"));
  const path = (name) => join(dir, name);

  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isJson = typeof content !== "string" && !Buffer.isBuffer(content);
    writeFileSync(path(name), isJson ? JSON.stringify(content, null, 2) : content);
  };
  const read = (name) => readFileSync(path(name), "utf8");

  cpSync(unpacked, path("node_modules/do-result"), { recursive: true });
  const { dependencies } = JSON.parse(read("node_modules/do-result/package.json"));
  const links = [
    ...Object.keys(dependencies).map((name) => [name, join(root, "node_modules", name)]),
    ...Object.entries(packages).map(([name, source]) => [name, installed(source)]),
  ];
  for (const [name, target] of new Map(links)) {
    mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(target, path(`node_modules/${name}`), "junction");
  }
  for (const [name, content] of Object.entries({ "package.json": { type: "module" }, ...files }))
    write(name, content);

  /** Runs Node in the project. Gives `{ status, stdout, stderr }`. */
  const node = (args, options) => run(process.execPath, args, { cwd: dir, ...options });
  return { dir, path, write, read, node, exists: (name) => existsSync(path(name)) };
}

/** Runs a command to its end. Gives `{ status, stdout, stderr }`, and rejects only if it cannot start. */
export function run(command, args, options) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    }
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
}
