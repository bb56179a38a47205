/** How one library's results are told apart. In the tests, `$` stands for the result. */
export interface Library {
  readonly name: LibraryName;
  /** The entry point that exports this library's marker. */
  readonly module: string;
  /** True for everything but this library's success, so that a foreign value reaches the guard. */
  readonly notSuccess: string;
  /** True only for this library's failure. */
  readonly isFailure: string;
  readonly valueField: string;
  readonly errorField: string;
  /** For reading types: the members that both sides have, and the one whose literal type tells the side. */
  readonly members: readonly string[];
  readonly tag?: { readonly name: string; readonly success: string; readonly failure: string };
  /** For writing types: the name of a result's type, and the modules that export it, the usual one first. */
  readonly type: { readonly name: string; readonly modules: readonly string[]; readonly errorFirst?: true };
}

/** A library whose results `unwrapOrReturn` can take apart. */
export type LibraryName = "do-result" | "neverthrow" | "effect" | "fp-ts" | "better-result" | "true-myth";

type Row = Omit<Library, "name" | "module">;

const ROWS: Record<LibraryName, Row> = {
  "do-result": {
    notSuccess: "!$.ok",
    isFailure: "$.ok === false",
    valueField: "value",
    errorField: "error",
    members: [],
    tag: { name: "ok", success: "true", failure: "false" },
    type: { name: "Result", modules: ["do-result"] },
  },
  // Our own results and better-result's have `isErr()` too, and unlike these a `status`.
  neverthrow: {
    notSuccess: 'typeof $.isErr !== "function" || $.isErr() || $.status',
    isFailure: 'typeof $.isErr === "function" && $.isErr() && !$.status',
    valueField: "value",
    errorField: "error",
    members: ["isOk", "isErr"],
    type: { name: "Result", modules: ["neverthrow"] },
  },
  // Effect's `Exit` has the same tags, with other fields.
  effect: {
    notSuccess: '$._tag !== "Success" || !("success" in $)',
    isFailure: '$._tag === "Failure" && "failure" in $',
    valueField: "success",
    errorField: "failure",
    members: [],
    tag: { name: "_tag", success: '"Success"', failure: '"Failure"' },
    type: { name: "Result", modules: ["effect/Result"] },
  },
  "fp-ts": {
    notSuccess: '$._tag !== "Right"',
    isFailure: '$._tag === "Left"',
    valueField: "right",
    errorField: "left",
    members: [],
    tag: { name: "_tag", success: '"Right"', failure: '"Left"' },
    type: {
      name: "Either",
      modules: ["fp-ts/lib/Either.js", "fp-ts/Either", "fp-ts/lib/Either", "fp-ts/es6/Either"],
      errorFirst: true,
    },
  },
  // do-result's own results have a `status` too.
  "better-result": {
    notSuccess: '$.status !== "ok" || "ok" in $',
    isFailure: '$.status === "error" && !("ok" in $)',
    valueField: "value",
    errorField: "error",
    members: ["isOk", "isErr"],
    tag: { name: "status", success: '"ok"', failure: '"error"' },
    type: { name: "Result", modules: ["better-result"] },
  },
  "true-myth": {
    notSuccess: "$.isOk !== true",
    isFailure: "$.isErr === true",
    valueField: "value",
    errorField: "error",
    members: ["isErr"],
    tag: { name: "isOk", success: "true", failure: "false" },
    type: { name: "Result", modules: ["true-myth/result", "true-myth"] },
  },
};

// The keys of ROWS are exactly the library names.
export const LIBRARIES: readonly Library[] = (Object.keys(ROWS) as LibraryName[]).map((name) => ({
  name,
  module: name === "do-result" ? name : `do-result/${name}`,
  ...ROWS[name],
}));

export function libraryNamed(name: LibraryName): Library {
  const library = LIBRARIES.find((row) => row.name === name);
  if (!library) throw new Error(`do-result bug: no library is named ${name}`);
  return library;
}

/** The library whose marker one of our entries exports. */
export function libraryOfModule(specifier: string): Library | undefined {
  return LIBRARIES.find(
    ({ module }) => module === (specifier === "do-result/plain" ? "do-result" : specifier),
  );
}
