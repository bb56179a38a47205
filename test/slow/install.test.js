// Real installs from the registry, outside the checkout, as a new user would make them.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, test } from "vitest";
import { codeBlocks } from "../support/code-blocks.js";
import { snippet } from "../builds/setup-page.js";
import { root, run } from "../support/project.js";

const { scratch, tarball } = inject("packed");
const CHECKOUT_OUTPUT =
  "Paid 3420 cents, receipt R-3420\nFailed: only 1 teapot left\nFailed: the card was declined for 900 cents\n";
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
  const write = (files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), typeof content === "string" ? content : JSON.stringify(content));
    }
  };
  return { cwd, sh, write };
}

let repository;

/** A fresh clone of the checkout as it is now, with no build in it. */
function clone() {
  return (repository ??= (async () => {
    const folder = emptyFolder();
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
    cpSync(root, folder.cwd, notBuilt);
    await folder.sh("git", "init", "--quiet");
    await folder.sh("git", "add", "--all");
    await folder.sh("git", ...author, "commit", "--quiet", "--message=test");
    return folder;
  })());
}

test("a fresh clone has `npm start`", { timeout: 900_000 }, async () => {
  const shown = await (await clone()).sh("npm", "start");
  expect(shown).toMatch(/Before[^]*unwrapOrReturn\(findProduct[^]*After[^]*if \(!_r1\.ok\)/);
  expect(shown).toContain(CHECKOUT_OUTPUT);
});

test("the tarball builds and runs the example", async () => {
  const { cwd, sh } = emptyFolder();
  cpSync(join(root, "examples/checkout"), cwd, notBuilt);
  await sh("npm", "pkg", "delete", "dependencies");
  await sh("npm", "install", tarball);
  await sh("npm", "run", "build");
  expect(await sh("npm", "start", "--silent")).toBe(CHECKOUT_OUTPUT);
});

const [EXAMPLE] = codeBlocks("README.md", "ts");
const PRINTED = EXAMPLE.split("// ").at(-1);

describe.each([
  ["the tarball", () => tarball],
  ["a git URL", async () => `git+${pathToFileURL((await clone()).cwd)}`],
])("from %s, `init` and then the project's own build", { timeout: 900_000 }, (_, source) => {
  test("work in an empty folder, where no host is installed", async () => {
    const { cwd, sh, write } = emptyFolder();
    write({ "package.json": {}, "index.ts": EXAMPLE });
    await sh("npm", "install", await source(), "typescript@7.1");
    await sh("npx", "do-result", "init");
    await sh("npm", "run", "build");
    expect(await sh("node", "dist/index.js")).toBe(PRINTED);

    const { peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    expect(readdirSync(join(cwd, "node_modules")).filter((name) => name in peerDependencies)).toEqual([]);
  });

  test("work in Vite's template", async () => {
    const { cwd, sh, write } = emptyFolder();
    await sh("npx", "--yes", "create-vite@9.4.1", ".", "--template", "vanilla-ts", "--no-interactive");
    await sh("npm", "install", await source());
    // The template has TypeScript 7.0.
    expect(await sh("npx", "do-result", "init")).toMatch(/do-result\/vite[^]*the scripts keep `tsc`/);
    write({
      "vite.config.js": snippet("vite.config.js"),
      "src/main.ts": EXAMPLE,
    });
    expect(await sh("npm", "run", "build")).toMatch(/> tsc/);
    await sh("npm", "install", "--save-dev", "typescript@7.1");
    await sh("npx", "do-result", "init");
    expect(await sh("npm", "run", "build")).toMatch(/> do-tsc/);
    const bundle = readdirSync(join(cwd, "dist/assets")).find((name) => name.endsWith(".js"));
    write({
      "page.js": `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };\nawait import("./dist/assets/${bundle}");`,
    });
    expect(await sh("node", "page.js")).toBe(PRINTED);
  });

  test("work in a workspace with references", async () => {
    const { sh, write } = emptyFolder();
    const config = (references) => ({
      extends: "../base.json",
      compilerOptions: { rootDir: ".", outDir: "dist" },
      references,
    });
    write({
      "package.json": { workspaces: ["lib", "app"], scripts: { build: "tsc -b" } },
      "base.json": { compilerOptions: { strict: true, composite: true, module: "nodenext" } },
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/package.json": { name: "lib", type: "module", main: "dist/index.js" },
      "lib/tsconfig.json": config([]),
      "lib/index.ts": EXAMPLE.replace("function percent", "export function percent").replace(/console.*/, ""),
      "app/package.json": { name: "app", type: "module", dependencies: { lib: "*" } },
      "app/tsconfig.json": config([{ path: "../lib" }]),
      "app/index.ts":
        'import { percent } from "lib";\nconst result = percent("1", 0);\nif (!result.ok) console.log(result.error);',
    });
    await sh("npm", "install", await source(), "typescript@7.1");
    await sh("npx", "do-result", "init");
    await sh("npx", "do-result", "annotate", "-p", "lib");
    await sh("npm", "run", "build");
    expect(await sh("node", "app/dist/index.js")).toBe("division by zero\n");
  });
});
