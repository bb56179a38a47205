// What the project's other tools need. The snippets are the manual's own, which is part of the package.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_FOLDER } from "../../project/version.js";

interface Tool {
  readonly name: string;
  /** The packages that tell of it. */
  readonly packages?: readonly string[];
  /** So do the files and folders whose names start with this. */
  readonly file?: string;
  /** Whether the file alone does not tell. */
  readonly needsPackage?: true;
  /** The packages that take its place. */
  readonly unless?: readonly string[];
  /** A piece of its snippet that no earlier one in the manual has. */
  readonly snippet: string;
}

const TOOLS: readonly Tool[] = [
  { name: "Vite", packages: ["vite"], file: "vite.config.", snippet: "// vite.config.js" },
  { name: "Vitest", packages: ["vitest"], file: "vitest.config.", snippet: "// vite.config.js" },
  { name: "Astro", packages: ["astro"], file: "astro.config.", snippet: "// astro.config.js" },
  { name: "Rollup", packages: ["rollup"], file: "rollup.config.", snippet: "// rollup.config.js" },
  { name: "Rolldown", packages: ["rolldown"], file: "rolldown.config.", snippet: "// rolldown.config.js" },
  { name: "esbuild", packages: ["esbuild"], snippet: "// build.js" },
  { name: "tsup", packages: ["tsup"], file: "tsup.config.", snippet: "// tsup.config.js" },
  { name: "tsdown", packages: ["tsdown"], file: "tsdown.config.", snippet: "// tsdown.config.js" },
  { name: "webpack", packages: ["webpack"], file: "webpack.config.", snippet: "// webpack.config.js" },
  { name: "Rspack", packages: ["@rspack/core"], file: "rspack.config.", snippet: "// rspack.config.js" },
  { name: "Next.js", packages: ["next"], file: "next.config.", snippet: "// next.config.js" },
  {
    name: "Babel",
    packages: ["@babel/core", "babel-jest"],
    file: "babel.config.",
    snippet: "// babel.config.cjs",
  },
  {
    name: "@swc/jest",
    packages: ["@swc/jest"],
    file: "jest.config.",
    needsPackage: true,
    snippet: "// jest.config.mjs",
  },
  {
    name: "ts-jest",
    packages: ["ts-jest"],
    file: "jest.config.",
    needsPackage: true,
    snippet: 'use: "ts-jest"',
  },
  {
    name: "Jest with Babel",
    packages: ["jest"],
    unless: ["@swc/jest", "ts-jest"],
    file: "babel.config.",
    needsPackage: true,
    snippet: "// babel.config.cjs",
  },
  { name: "NestJS", packages: ["@nestjs/cli"], snippet: "tsconfig.build.json" },
  { name: "tsx", packages: ["tsx"], snippet: "--import tsx" },
  { name: "ts-node", packages: ["ts-node"], snippet: "-r ts-node" },
  { name: "Bun", packages: ["@types/bun"], file: "bunfig.toml", snippet: "# bunfig.toml" },
  { name: "Bun", file: "bun.lock", snippet: "# bunfig.toml" },
  { name: "Deno", file: "deno.json", snippet: "deno run" },
  { name: "ESLint", packages: ["eslint"], file: "eslint.config.", snippet: "// eslint.config.js" },
  {
    name: "ESLint, if the project is on TypeScript 7",
    packages: ["eslint"],
    file: "eslint.config.",
    snippet: "@typescript/typescript6",
  },
  { name: "oxlint", packages: ["oxlint"], file: ".oxlintrc", snippet: "// .oxlintrc.json" },
  {
    name: "Prettier, for try! and ?",
    packages: ["prettier"],
    file: ".prettierrc",
    snippet: "// .prettierrc",
  },
  { name: "VS Code, in your user settings", file: ".vscode", snippet: "pluginPaths" },
  { name: "Neovim", file: ".nvim", snippet: "-- Neovim" },
  { name: "Helix", file: ".helix", snippet: "# Helix" },
  { name: "Zed", file: ".zed", snippet: "// Zed" },
];

/** For each tool in these folders that does not have us yet, its name and its snippet. */
export function snippetsFor(folders: readonly string[], dependencies: ReadonlySet<string>): string[] {
  const manual = ["setup", "compilers"]
    .map((page) => readFileSync(join(PACKAGE_FOLDER, `docs/${page}.md`), "utf8"))
    .join("");
  const blocks = [...manual.matchAll(/^```\w+\r?\n([^]*?)^```/gm)].map(([, block = ""]) => block);
  const entries = folders.flatMap((folder) =>
    readdirSync(folder).map((name) => ({ name, path: join(folder, name) })),
  );
  const has = (name: string): boolean => dependencies.has(name);
  const names = new Map<string, string[]>();
  for (const { name, packages = [], file, needsPackage, unless = [], snippet } of TOOLS) {
    const configs = entries.filter((entry) => file !== undefined && entry.name.startsWith(file));
    const isFound = ((configs.length > 0 && !needsPackage) || packages.some(has)) && !unless.some(has);
    const block = blocks.find((each) => each.includes(snippet));
    if (!block) throw new Error(`do-result bug: the manual has no snippet for ${name}`);
    if (isFound && !configs.some(({ path }) => namesUs(path)))
      names.set(block, [...(names.get(block) ?? []), name]);
  }
  return [...names].map(
    ([block, tools]) => `${[...new Set(tools)].join(" and ")}:\n\n${block.replace(/^(?=.)/gm, "    ")}`,
  );
}

function namesUs(path: string): boolean {
  return existsSync(path) && statSync(path).isFile() && readFileSync(path, "utf8").includes("do-result/");
}
