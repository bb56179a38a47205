import { NOWHERE, type Problem, problem } from "./diagnostics/catalogue.js";
import { LIBRARIES, type LibraryName } from "./libraries.js";

/** The options that every host takes. */
export interface Options {
  /**
   * Whether a value that is no result throws a TypeError at the marker. With `false` the output is
   * a bare `return`, and such a value leaves the function unnoticed. Default: `true`.
   */
  guard?: boolean | undefined;
  /**
   * Whose results a marker takes when its import does not say: a project's own re-export, or a
   * marker with no import. Default: `"do-result"`.
   */
  library?: LibraryName | (string & {}) | undefined;
  /**
   * As in tsconfig.json, where it is read from by default. With `"solid-js"`, the JSX beside a marker
   * stays lazy. A file that imports Solid needs no option.
   */
  jsxImportSource?: string | undefined;
  /** Whether a step in the same file hands its value to a marker without making a result. Default: `false`. */
  fuse?: boolean | undefined;
  /** Turns on `mustUse`, `resultReturns` and `declaredExports`, unless they are set. Default: `false`. */
  strict?: boolean | undefined;
  /** Whether a dropped result is an error, where types are checked. */
  mustUse?: boolean | undefined;
  /** Whether a marked function that returns failures beside non-results is an error, where types are checked. */
  resultReturns?: boolean | undefined;
  /**
   * Whether a marked function that other files can reach must declare its return type. If neither
   * this nor `strict` is set, a bundler's plugin warns of it where declarations are being made.
   */
  declaredExports?: boolean | undefined;
}

/** The options of `transform`. */
export interface TransformOptions extends Options {
  /** The file's name. Its extension picks the syntax, and the source map names it. */
  filename: string;
}

export interface Settings {
  readonly filename: string;
  readonly guard: boolean;
  readonly fuse: boolean;
  readonly library: LibraryName;
  readonly declaredExports: boolean;
  readonly jsxImportSource: string | undefined;
}

const SWITCHES = ["guard", "fuse", "strict", "mustUse", "resultReturns", "declaredExports"];
const NAMES = ["library", "jsxImportSource", ...SWITCHES].sort();

/** Whether one of the checks that `strict` stands for is on. */
export function isOn(options: Options, check: "mustUse" | "resultReturns" | "declaredExports"): boolean {
  return options[check] ?? options.strict ?? false;
}

export function badOption(name: string, value: unknown, expected: string): Problem {
  const got = typeof value === "string" ? JSON.stringify(value) : value === null ? "null" : typeof value;
  return problem(NOWHERE, "badOption", { name, got, expected });
}

/** For a host that has no diagnostics where it reads its options. */
export function optionsError(problems: readonly Problem[]): TypeError {
  return new TypeError(
    problems.map(({ code, message, hint }) => `do-result ${code}: ${message}; ${hint}`).join("\n"),
  );
}

/** What is wrong with `options`. `hostKeys` are the further keys that the caller reads itself. */
export function optionProblems(options: unknown, hostKeys: readonly string[]): Problem[] {
  if (typeof options !== "object" || options === null) return [badOption("options", options, "an object")];

  const known = [...NAMES, ...hostKeys];
  return Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (!known.includes(name)) return [problem(NOWHERE, "unknownOption", { name, known })];
    if (value === undefined) return [];
    if (SWITCHES.includes(name) && typeof value !== "boolean")
      return [badOption(name, value, "true or false")];
    if (name === "jsxImportSource" && typeof value !== "string")
      return [badOption(name, value, "a module's name")];
    if (name === "library" && !LIBRARIES.some((library) => library.name === value)) {
      return [badOption(name, value, `one of ${LIBRARIES.map((library) => `"${library.name}"`).join(", ")}`)];
    }
    return [];
  });
}

/**
 * For hosts: the engine's options out of what the user wrote, or an error that names the wrong one.
 * `hostKeys` are the further keys that the host reads itself.
 */
export function readOptions(options: unknown = {}, hostKeys: readonly string[] = []): Options {
  const problems = optionProblems(options, hostKeys);
  if (problems.length > 0) throw optionsError(problems);
  // It was checked above. What is unset is left out, so that it overrides no default.
  const entries = Object.entries(options as Options);
  return Object.fromEntries(entries.filter(([name, value]) => NAMES.includes(name) && value !== undefined));
}

export function settle(options: TransformOptions): Settings | Problem[] {
  const problems = optionProblems(options, ["filename"]);
  if (problems.length > 0) return problems;
  const { filename, guard = true, fuse = false, library = "do-result", jsxImportSource } = options;
  if (typeof filename !== "string") return [badOption("filename", filename, "a string")];
  // `optionProblems` has checked the name.
  return {
    filename,
    guard,
    fuse,
    library: library as LibraryName,
    declaredExports: isOn(options, "declaredExports"),
    jsxImportSource,
  };
}
