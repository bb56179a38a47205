// Real installs from the registry, outside the checkout, as a new user would make them.
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, test } from "vitest";
import { codeBlocks } from "../support/code-blocks.js";
import { root, run } from "../support/project.js";

const { scratch, tarball } = inject("packed");
const CHECKOUT_OUTPUT = "Paid 3420 cents, receipt R-3420\nFailed: only 1 teapot left\n";
const notBuilt = { recursive: true, filter: (path) => !/[\\/](node_modules|dist|\.git)$/.test(path) };

/** A new folder, and a way to run commands in it that must succeed. */
function emptyFolder() {
  const cwd = mkdtempSync(join(scratch, "user-"));
  // The npm that runs these tests has put its own project's settings and commands in the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
  env.PATH = env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":");
  const sh = async (command, ...args) => {
    const { status, stdout, stderr } = await run(command, args, { cwd, env });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  return { cwd, sh };
}

async function buildExampleWith(dependency) {
  const { cwd, sh } = emptyFolder();
  cpSync(join(root, "examples/checkout"), cwd, notBuilt);
  await sh("npm", "pkg", "delete", "dependencies");
  await sh("npm", "install", dependency);
  await sh("npm", "run", "build");
  return sh("npm", "start", "--silent");
}

test("the tarball builds and runs the example", async () => {
  expect(await buildExampleWith(tarball)).toBe(CHECKOUT_OUTPUT);
});

test("a fresh clone has `npm start`, and installs from its git URL", { timeout: 900_000 }, async () => {
  const { cwd, sh } = emptyFolder();
  cpSync(root, cwd, notBuilt);
  await sh("git", "init", "--quiet");
  await sh("git", "add", "--all");
  await sh(
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "--message=test",
  );
  expect(await buildExampleWith(`git+${pathToFileURL(cwd)}`)).toBe(CHECKOUT_OUTPUT);

  const shown = await sh("npm", "start");
  expect(shown).toMatch(/Before[^]*unwrapOrReturn\(findProduct[^]*After[^]*if \(!_r1\.ok\)/);
  expect(shown).toContain(CHECKOUT_OUTPUT);
});

test("in an empty folder, the README's example runs through do-tsc, and no host is installed", async () => {
  const { cwd, sh } = emptyFolder();
  await sh("npm", "init", "--yes");
  await sh("npm", "install", "typescript@7.1", tarball);
  await sh("npm", "pkg", "set", "type=module");
  const [example] = codeBlocks("README.md", "ts");
  writeFileSync(join(cwd, "index.ts"), example);
  await sh("npx", "do-tsc", "--init");
  await sh("npx", "do-tsc");
  expect(await sh("node", "index.js")).toBe(`${example.split("// ").at(-1)}`);
  expect(await sh("npx", "do-result", "index.ts")).toContain("if (!_r1.ok)");

  const { peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const installed = readdirSync(join(cwd, "node_modules"));
  expect(installed.filter((name) => name in peerDependencies && name !== "typescript")).toEqual([]);
});
