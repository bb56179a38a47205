// Which files a host that sees every module hands to the engine.
import { existsSync, realpathSync } from "node:fs";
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
  readonly hasInclude: boolean;
  /** Both paths are absolute, with either kind of slash. */
  selects(file: string, root: string): boolean;
}

type Test = (file: string) => boolean;

/** Throws an error that names a wrong option. */
export function readSelection(options: PluginOptions | undefined): Selection {
  const engine = readOptions(options, ["include", "exclude"]);
  const [include, notIncluded] = byNegation(patternsOf("include", options?.include));
  const [exclude, notExcluded] = byNegation(patternsOf("exclude", options?.exclude));
  const dependencies = include.filter((pattern) => String(pattern).includes("node_modules"));
  const matchers = new Map<string, Test>();

  /** A host gives the root as it was typed, and files by their real paths. */
  const matcherFor = (given: string): Test => {
    const roots = [...new Set([given, realPathOf(given)].map(slashed))];
    const anyOf = (patterns: readonly Pattern[]): Test => {
      const tests = patterns.flatMap((pattern) => roots.map((root) => testFor(pattern, root)));
      return (file) => tests.some((test) => test(file));
    };
    const [isIncluded, isNamedDependency] = [anyOf(include), anyOf(dependencies)];
    const [isLeftOut, isListed, isSpared] = [anyOf(notIncluded), anyOf(exclude), anyOf(notExcluded)];
    const isExcluded: Test = (file) => isLeftOut(file) || (isListed(file) && !isSpared(file));
    return (file) => {
      const root = roots.find((each) => within(each, file) !== file) ?? slashed(given);
      const inPackage = /^(?:.*\/)?(node_modules\/.*)/.exec(within(root, file))?.[1];
      if (inPackage === undefined) return !isExcluded(file) && (include.length === 0 || isIncluded(file));
      // `node_modules/name` also means a package that was hoisted above the root, or put in pnpm's store.
      const paths = [file, joined(root, inPackage)];
      return paths.some(isNamedDependency) && !paths.some(isExcluded);
    };
  };
  return {
    engine,
    hasInclude: include.length > 0,
    selects(file, root) {
      const matches = matchers.get(root) ?? matcherFor(root);
      matchers.set(root, matches);
      return matches(slashed(file));
    },
  };
}

/** `!pattern` takes files out of what the others of its list match. */
function byNegation(patterns: readonly Pattern[]): [plain: Pattern[], negated: Pattern[]] {
  const isNegated = (pattern: Pattern): boolean => typeof pattern === "string" && /^!(?!\()/.test(pattern);
  return [
    patterns.filter((pattern) => !isNegated(pattern)),
    patterns.filter(isNegated).map((pattern) => String(pattern).slice(1)),
  ];
}

function patternsOf(name: string, value: unknown): Pattern[] {
  return [value ?? []].flat().map((pattern: unknown) => {
    if (pattern instanceof RegExp || (typeof pattern === "string" && pattern !== "")) return pattern;
    throw optionsError([badOption(name, pattern, "a glob, a regular expression or a list of them")]);
  });
}

/** A drive's letter, or a share on the network. */
const WINDOWS = /^(?:[a-z]:|\/\/)/i;

/** Tools on Windows disagree about slashes and about the case of the drive's letter. */
function slashed(path: string): string {
  return path.replaceAll("\\", "/").replace(/^[a-z]:/i, (drive) => drive.toUpperCase());
}

function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}

/** As `posix.join`, which would make one slash of a share's two. */
function joined(root: string, path: string): string {
  return (root.startsWith("//") ? "/" : "") + posix.join(root, path);
}

/** The path from the root if it is inside, so that the root's own name never takes part in a match. */
function within(root: string, path: string): string {
  const prefix = root.endsWith("/") ? root : `${root}/`;
  return isSame(path.slice(0, prefix.length), prefix) ? path.slice(prefix.length) : path;
}

function isSame(a: string, b: string): boolean {
  return WINDOWS.test(a) ? a.toLowerCase() === b.toLowerCase() : a === b;
}

function testFor(pattern: Pattern, root: string): Test {
  // Unlike `test`, `search` keeps no position between calls.
  if (typeof pattern !== "string") return (file) => file.search(pattern) >= 0;

  // Elsewhere than on Windows, a backslash is the glob's escape.
  const isWindows = WINDOWS.test(root);
  const written = isWindows ? slashed(pattern) : pattern;
  const glob = within(root, written).replace(/\/$/, "");
  // A glob that matches a folder matches all that is in it.
  const matchesGlob = picomatch([glob, `${glob}/**`], { dot: true, nocase: isWindows });
  const path = written.startsWith("/") || WINDOWS.test(written) ? written : joined(root, written);
  const places = [path, slashed(realPathOf(path))];
  return (file) =>
    places.some((place) => isSame(file, place) || within(place, file) !== file) ||
    matchesGlob(glob.startsWith("../") ? posix.relative(root, file) : within(root, file));
}
