// Which files a host that sees every module hands to the engine.
import { posix } from "node:path";
import picomatch from "picomatch";
import { badOption, type Options, optionsError, readOptions } from "../engine/index.js";

/** A glob, file or folder, relative to the project's root; or an expression for the absolute path. */
export type Pattern = string | RegExp;

/** The options of the bundlers' plugins and of `do-result/register`. */
export interface PluginOptions extends Options {
  /** The files to compile. Default: all, except in `node_modules`, which a pattern must name. */
  include?: Pattern | readonly Pattern[] | undefined;
  /** The files to leave alone, even if `include` matches them. */
  exclude?: Pattern | readonly Pattern[] | undefined;
}

export interface Selection {
  readonly engine: Options;
  /** Both paths are absolute, with either kind of slash. */
  selects(file: string, root: string): boolean;
}

/** Throws an error that names a wrong option. */
export function readSelection(options: PluginOptions | undefined): Selection {
  const engine = readOptions(options, ["include", "exclude"]);
  const include = patternsOf("include", options?.include);
  const exclude = patternsOf("exclude", options?.exclude);
  const dependencies = include.filter((pattern) => String(pattern).includes("node_modules"));

  const matchers = new Map<string, (file: string) => boolean>();
  const matcherFor = (root: string): ((file: string) => boolean) => {
    const anyOf = (patterns: readonly Pattern[]): ((file: string) => boolean) => {
      const tests = patterns.map((pattern) => testFor(pattern, root));
      return (file) => tests.some((test) => test(file));
    };
    const [isIncluded, isNamedDependency, isExcluded] = [anyOf(include), anyOf(dependencies), anyOf(exclude)];
    return (file) => {
      const inPackage = /^(?:.*\/)?(node_modules\/.*)/.exec(within(root, file))?.[1];
      if (inPackage === undefined) return !isExcluded(file) && (include.length === 0 || isIncluded(file));
      // `node_modules/name` also means a package that was hoisted above the root, or put in pnpm's store.
      const paths = [file, posix.join(root, inPackage)];
      return paths.some(isNamedDependency) && !paths.some(isExcluded);
    };
  };

  return {
    engine,
    selects(file, root) {
      const matches = matchers.get(root) ?? matcherFor(slashed(root));
      matchers.set(root, matches);
      return matches(slashed(file));
    },
  };
}

function patternsOf(name: string, value: unknown): Pattern[] {
  return [value ?? []].flat().map((pattern: unknown) => {
    if (pattern instanceof RegExp || (typeof pattern === "string" && pattern !== "")) return pattern;
    throw optionsError([badOption(name, pattern, "a glob, a regular expression or a list of them")]);
  });
}

const DRIVE = /^[a-z]:/i;

/** Tools on Windows disagree about slashes and about the case of the drive's letter. */
function slashed(path: string): string {
  return path.replaceAll("\\", "/").replace(DRIVE, (drive) => drive.toUpperCase());
}

/** The path from the root if it is inside, so that the root's own name never takes part in a match. */
function within(root: string, path: string): string {
  const prefix = root.endsWith("/") ? root : `${root}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

function testFor(pattern: Pattern, root: string): (file: string) => boolean {
  // Unlike `test`, `search` keeps no position between calls.
  if (typeof pattern !== "string") return (file) => file.search(pattern) >= 0;

  // Elsewhere than on Windows, a backslash is the glob's escape.
  const written = DRIVE.test(root) ? slashed(pattern) : pattern;
  const glob = within(root, written);
  const matchesGlob = picomatch(glob, { dot: true });
  const isAbsolute = written.startsWith("/") || DRIVE.test(written);
  const path = isAbsolute ? written : posix.join(root, written);
  return (file) =>
    file === path ||
    within(path, file) !== file ||
    matchesGlob(glob.startsWith("../") ? posix.relative(root, file) : within(root, file));
}
