// Decides what a command line asks for. Whatever compiles nothing, be it `--help`, `--clean` or a
// mistake, is left to the real tsc, which has the right words for it.
import { join, resolve } from "node:path";
import { configFileOf as tsconfigOf, nearestTsconfig } from "../../../project/tsconfig.js";
import type { Compiler, ParsedCommandLine } from "../compiler.js";
import { statsOf } from "../files/disk.js";

/** The switches that only `--build` takes. */
export interface BuildFlags {
  verbose?: boolean;
  dry?: boolean;
  force?: boolean;
  clean?: boolean;
  stopBuildOnErrors?: boolean;
}

export interface Command {
  readonly parsed: ParsedCommandLine;
  /** The options by name, with `null` for those that were unset. */
  readonly given: Readonly<Record<string, unknown>>;
  /** The projects that were named or found. None if files were named instead. */
  readonly configFiles: readonly string[];
  /** Set for `--build`. */
  readonly build: BuildFlags | undefined;
  /** The arguments that `tsc` without `--build` takes. */
  readonly args: readonly string[];
}

/** The arguments with which the real tsc answers instead. */
export interface ForTsc {
  readonly forTsc: readonly string[];
}

const BUILD_FLAGS: ReadonlyMap<string, keyof BuildFlags> = new Map([
  ["verbose", "verbose"],
  ["v", "verbose"],
  ["dry", "dry"],
  ["d", "dry"],
  ["force", "force"],
  ["f", "force"],
  ["clean", "clean"],
  ["stopbuildonerrors", "stopBuildOnErrors"],
]);

/** Whether the arguments may turn on `--watch`. This is asked before there is a compiler to parse them. */
export function mayWatch(args: readonly string[]): boolean {
  return args.some((arg) => arg.startsWith("@") || /^--?w(?:atch)?$/i.test(arg));
}

export async function readCommand(compiler: Compiler, args: readonly string[]): Promise<Command | ForTsc> {
  if (/^--?b(?:uild)?$/i.test(args[0] ?? "")) return readBuild(compiler, args);
  return (await readCompile(compiler, args)) ?? { forTsc: args };
}

/** The tsconfig file that a reference or an argument of `--build` names. */
export function configFileOf(path: string): string {
  return normalize(tsconfigOf(path));
}

async function readCompile(compiler: Compiler, args: readonly string[]): Promise<Command | undefined> {
  const command = await parse(compiler, args);
  const { given, parsed } = command;
  const onlyTells = ["help", "all", "version", "init", "showConfig"].some((name) => given[name] === true);
  if (parsed.errors.length > 0 || onlyTells || (given.watch && given.listFilesOnly)) return undefined;

  const hasFiles = parsed.fileNames.length > 0;
  const { project } = parsed.options;
  if (project !== undefined) {
    const file = statsOf(project)?.isDirectory() ? normalize(join(project, "tsconfig.json")) : project;
    return !hasFiles && statsOf(file)?.isFile() ? { ...command, configFiles: [file] } : undefined;
  }
  const found = hasFiles && given.ignoreConfig ? undefined : nearestTsconfig(process.cwd());
  if (hasFiles) return found === undefined ? command : undefined;
  return found === undefined ? undefined : { ...command, configFiles: [normalize(found)] };
}

/** The API cannot parse a `--build` command line, so the flags that only it has are taken out first. */
async function readBuild(compiler: Compiler, args: readonly string[]): Promise<Command | ForTsc> {
  // tsc reports a wrong command line before it heeds `--help`.
  const hasFlags = args.slice(1).some((arg) => /^[-@]/.test(arg));
  const trial = ["--build", "--help", ...args.slice(1)];
  if (hasFlags && compiler.askTsc(trial).status !== 0) return { forTsc: trial };

  const build: BuildFlags = {};
  const rest: string[] = [];
  for (let index = 1; index < args.length; index++) {
    const [arg = "", next = ""] = args.slice(index);
    const name = /^--?(.*)/.exec(arg)?.[1]?.toLowerCase() ?? "";
    const flag = BUILD_FLAGS.get(name);
    if (flag) {
      build[flag] = next !== "false" && next !== "null";
      if (/^(?:true|false|null)$/.test(next)) index++;
    } else if (name === "builders") {
      // Projects are built one at a time, which keeps to any limit.
      index++;
    } else if (name !== "build" && name !== "b") {
      rest.push(arg);
    }
  }

  const command = await parse(compiler, rest);
  if (build.clean || command.given.help) return { forTsc: args };
  const { fileNames } = command.parsed;
  return { ...command, build, configFiles: (fileNames.length > 0 ? fileNames : ["."]).map(configFileOf) };
}

async function parse(compiler: Compiler, args: readonly string[]): Promise<Command> {
  const parsed = await compiler.api.parseCommandLine(args);
  const given = typeof parsed.raw === "object" ? { ...parsed.raw } : {};
  return { parsed, given, args, configFiles: [], build: undefined };
}

/** A path as TypeScript writes it: absolute, with forward slashes. */
export function normalize(path: string): string {
  return process.platform === "win32" ? resolve(path).replaceAll("\\", "/") : resolve(path);
}
