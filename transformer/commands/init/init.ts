// `do-result init`: sets a project up. It works everything out before it writes anything.
import { accessSync, constants, existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { findTypeScript, Unsupported } from "../../compilers/installation.js";
import { UsageError } from "../../compilers/usage-error.js";
import { diffOf, progress, say, shortPath } from "../report.js";
import { writeSource } from "../source-file.js";
import { addEntries } from "./entry.js";
import { type JsonFile, Unreadable } from "./json-file.js";
import { dependenciesOf, ProjectFiles } from "./project-files.js";
import { replaceTsc } from "./scripts.js";
import { snippetsFor } from "./snippets.js";

export function init(args: string[]): number {
  const { values } = parseArgs({ args, options: { "dry-run": { type: "boolean" } } });
  const files = new ProjectFiles(process.cwd());
  try {
    const advice = plan(files);
    const { changed } = files;
    if (values["dry-run"]) for (const file of changed) process.stdout.write(diff(file));
    else write(changed);
    // A diff can be piped.
    const tell = values["dry-run"] ? progress : say;
    if (changed.length === 0) tell("No file needs a change.");
    for (const paragraph of advice) tell(`\n${paragraph.trimEnd()}`);
    return 0;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    progress(`do-result: ${error.message}\nNothing was changed.`);
    return 1;
  }
}

/** Edits the files in memory, and gives what is left for the user to do. */
function plan(files: ProjectFiles): string[] {
  const found = files.configs();
  const configs = found.length > 0 ? found : [newConfig(files)];
  const libraries = [...addEntries(files, configs)];
  const manifests = [...new Set(configs.flatMap(({ path }) => files.manifestsAbove(path)))];
  const obstacles = manifests.map(({ path }) => obstacleIn(dirname(path)));
  const unsupported = obstacles.find((obstacle) => obstacle instanceof Unsupported);
  const missing = obstacles.every(Boolean) ? obstacleIn(files.root) : undefined;
  // A build that works must go on working.
  const left = manifests
    .filter((_, index) => !(obstacles[index] instanceof Unsupported))
    .flatMap((manifest) => replaceTsc(manifest).map((name) => `"${name}" in ${shortPath(manifest.path)}`));
  if (found.length === 0 && manifests[0]) prepare(manifests[0]);

  const folders = [...new Set([files.root, ...manifests.map(({ path }) => dirname(path))])];
  const snippets = snippetsFor(folders, dependenciesOf(manifests));
  return [
    ...(libraries.length > 0
      ? [
          `The project has ${libraries.join(" and ")}: set "library" in our entry to the one whose results you unwrap.`,
        ]
      : []),
    ...(left.length > 0
      ? [`These scripts still seem to run \`tsc\`, which leaves markers in: ${left.join(", ")}.`]
      : []),
    ...(snippets.length > 0 ? ["Add do-result to these tools."] : []),
    ...snippets,
    found.length === 0
      ? "`npx do-tsc` checks types and compiles into dist/."
      : "`npx do-tsc` takes the place of `tsc`.",
    "Your editor shows a marked function's failures once it is set up: see node_modules/do-result/docs/compilers.md#the-editor",
    ...(unsupported
      ? [
          `${unsupported.message}.\nSo the scripts keep \`tsc\`, which does not see a marker's failures. Run \`npm install --save-dev typescript@latest\`, and then this again.`,
        ]
      : missing
        ? [`${missing.message}.`]
        : []),
  ];
}

function newConfig(files: ProjectFiles): JsonFile {
  const sources = existsSync(join(files.root, "src")) ? "src" : undefined;
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    skipLibCheck: true,
    sourceMap: true,
    rootDir: sources,
    outDir: "dist",
  };
  const text = JSON.stringify({ compilerOptions, include: sources && [sources] }, null, 2);
  return files.open(join(files.root, "tsconfig.json"), `${text}\n`);
}

/** For a project that had no tsconfig. */
function prepare(manifest: JsonFile): void {
  if (manifest.get(["scripts", "build"]) === undefined) manifest.set(["scripts", "build"], '"do-tsc"');
  // Where there is code already, it may be CommonJS.
  const names = readdirSync(dirname(manifest.path)).filter(
    (name) => !/^(?:\.|node_modules$|package|index\.ts$|README|.*lock)/.test(name),
  );
  if (names.length === 0 && manifest.get(["type"]) === undefined) manifest.set(["type"], '"module"');
}

/** Why `do-tsc` would not run there. */
function obstacleIn(folder: string): UsageError | undefined {
  try {
    findTypeScript(folder);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

function diff({ path, saved, text }: JsonFile): string {
  return saved ? diffOf(path, saved.text, text) : diffOf(path, "", text).replace(/^--- .*/, "--- /dev/null");
}

function write(changed: readonly JsonFile[]): void {
  for (const { path, saved } of changed) {
    try {
      for (const each of saved ? [path, dirname(path)] : [dirname(path)]) accessSync(each, constants.W_OK);
    } catch {
      throw new Unreadable(`cannot write ${shortPath(path)}`);
    }
  }
  for (const { path, saved, text } of changed) {
    if (saved) writeSource(saved, text);
    else writeFileSync(path, text);
    say(`${saved ? "Changed" : "Made"} ${shortPath(path)}`);
  }
}
