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
}

/** A library whose results `unwrapOrReturn` can take apart. */
export type LibraryName = "do-result" | "neverthrow" | "effect" | "fp-ts" | "better-result" | "true-myth";

type Row = Pick<Library, "notSuccess" | "isFailure" | "valueField">;

const ROWS: Record<LibraryName, Row> = {
  "do-result": { notSuccess: "!$.ok", isFailure: "$.ok === false", valueField: "value" },
  // Several libraries have `isOk()`, so a member that only this one has is asked for too.
  neverthrow: {
    notSuccess: "!$._unsafeUnwrap || !$.isOk()",
    isFailure: "$._unsafeUnwrap && $.isErr()",
    valueField: "value",
  },
  // Effect's `Exit` has the same tags, with other fields.
  effect: {
    notSuccess: '$._tag !== "Success" || !("success" in $)',
    isFailure: '$._tag === "Failure" && "failure" in $',
    valueField: "success",
  },
  "fp-ts": { notSuccess: '$._tag !== "Right"', isFailure: '$._tag === "Left"', valueField: "right" },
  // do-result's own results have a `status` too.
  "better-result": {
    notSuccess: '$.status !== "ok" || !$.andThenAsync',
    isFailure: '$.status === "error" && $.andThenAsync',
    valueField: "value",
  },
  "true-myth": { notSuccess: "$.isOk !== true", isFailure: "$.isErr === true", valueField: "value" },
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
