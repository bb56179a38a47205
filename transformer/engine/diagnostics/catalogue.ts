// The words of every compile error. A code keeps its meaning for good; docs/errors.md lists them.
import type { Span } from "oxc-parser";

interface Words {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
}

/** A diagnostic that does not know its line and column yet. */
export interface Problem extends Words {
  readonly start: number;
  readonly end: number;
}

/** The place of a problem that has none in the text. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** What calls a callback and would not pass on a failure that it returns. */
export interface DeafCaller {
  readonly name: string;
  readonly kind: "method" | "test";
}

function insteadOfMark({ name, kind }: DeafCaller): string {
  return kind === "test"
    ? `use result.unwrap(), which throws: \`${name}\` would pass a test that returns a failure`
    : `use a for…of loop or all(items.map(step)) in a function marked \`// @do\`: \`${name}\` would lose a failure that its callback returns`;
}

const THE_MARK =
  "write `// @do`, in lower case and first in its comment, above the function and not inside it";

/** What we add under an error of TypeScript's. */
export const HINTS = {
  missingAwait: "this is a promise: write `await` before it, in an `async` function",
  annotateVariable:
    "annotate this variable: TypeScript cannot infer it from a marker whose operand depends on it",
  useTheValue:
    "a marker does not narrow its operand: use the value that it gives, `const value = unwrapOrReturn(result)`",
};

const CATALOGUE = {
  outsideFunction: () => ({
    code: "DO1000",
    message: "unwrapOrReturn has no function to return from",
    hint: "move this code into a function marked `// @do`, or test the result yourself",
  }),
  unmarkedFunction: ({
    name,
    caller,
    nearMiss,
  }: {
    name: string;
    caller: DeafCaller | undefined;
    nearMiss: string | undefined;
  }) => ({
    code: "DO1001",
    message: `unwrapOrReturn cannot return from ${name}: it is not marked`,
    hint: caller
      ? insteadOfMark(caller)
      : nearMiss
        ? `\`${nearMiss}\` is a near miss: ${THE_MARK}`
        : "write `// @do` on the line above the function",
  }),
  unmarkedCallback: ({
    outer,
    callback,
    caller,
    nearMiss,
  }: {
    nearMiss: string | undefined;
    outer: string;
    callback: string;
    caller: DeafCaller | undefined;
  }) => ({
    code: "DO1002",
    message: `unwrapOrReturn cannot return from ${outer}: it is inside ${callback}, which is not marked`,
    hint: caller
      ? insteadOfMark(caller)
      : nearMiss
        ? `\`${nearMiss}\` is a near miss: ${THE_MARK}`
        : "use a for…of loop or unwrapOrReturn(all(items.map(step))); to return from the callback instead, give it its own `/* @do */`",
  }),
  inGenerator: ({ name }: { name: string }) => ({
    code: "DO1003",
    message: `unwrapOrReturn cannot return from ${name}: it is a generator, whose callers would miss the failure`,
    hint: "test the result and yield the failure, or move this step into a plain function marked `// @do`",
  }),
  inConstructor: () => ({
    code: "DO1004",
    message:
      "unwrapOrReturn cannot be used in a constructor: `new` would give the failure in place of the instance",
    hint: "do this step in a static method marked `// @do`, and pass the value to the constructor",
  }),
  inSetter: () => ({
    code: "DO1005",
    message: "unwrapOrReturn cannot be used in a setter: what a setter returns is thrown away",
    hint: "use a method marked `// @do`",
  }),
  inParameter: () => ({
    code: "DO1006",
    message: "unwrapOrReturn cannot be used in a parameter: parameters are set before the body can return",
    hint: "fill in the default in the body: `value ??= unwrapOrReturn(result)`",
  }),
  inField: () => ({
    code: "DO1007",
    message: "unwrapOrReturn cannot be used in a field initializer: it has no function to return from",
    hint: "do this step in a function marked `// @do`, and pass the value in",
  }),
  inStaticBlock: () => ({
    code: "DO1008",
    message: "unwrapOrReturn cannot be used in a static block: it has no function to return from",
    hint: "do this step before the class, or in a static method marked `// @do`",
  }),
  inDecorator: () => ({
    code: "DO1009",
    message:
      "unwrapOrReturn cannot be used in a decorator: when a decorator runs depends on the compiler's settings",
    hint: "unwrap the result into a constant before the class",
  }),
  inEnum: () => ({
    code: "DO1010",
    message: "unwrapOrReturn cannot be used in an enum member: it has no function to return from",
    hint: "unwrap the result into a constant before the enum",
  }),
  inWith: () => ({
    code: "DO1011",
    message: "unwrapOrReturn cannot be used in the body of `with`: any name there may be a property",
    hint: "remove the `with`, or unwrap the result before it",
  }),
  usedAsValue: () => ({
    code: "DO1012",
    message: "unwrapOrReturn cannot be used as a value: it is syntax, and must be called where it stands",
    hint: "call it directly; for a list of results, write unwrapOrReturn(all(results))",
  }),
  missingResult: () => ({
    code: "DO1013",
    message: "unwrapOrReturn needs a result as its last argument: this one is missing, spread or a literal",
    hint: 'write unwrapOrReturn(result), or unwrapOrReturn("a", "b", result) for a tuple of fields',
  }),
  badKey: () => ({
    code: "DO1014",
    message: "a key of unwrapOrReturn must be a string or number literal",
    hint: 'write unwrapOrReturn("a", "b", result) or result.unwrapOrReturn("a", "b"); keys and a handler do not combine; for several results, use all([a, b])',
  }),
  privateNameInKey: ({ name }: { name: string }) => ({
    code: "DO1015",
    message: `\`#${name}\` cannot be used in this key: a marker makes the key run before the class that declares it`,
    hint: "unwrap the result into a constant before the class",
  }),
  handlerIsNoFunction: () => ({
    code: "DO1016",
    message: "the handler of unwrapOrReturn must be a function",
    hint: "write `(error) => value`; keys go before the result",
  }),
  handlerBesideKeys: () => ({
    code: "DO1016",
    message: "unwrapOrReturn takes keys or a handler, but not both",
    hint: "take the value apart instead: `const { a, b } = unwrapOrReturn(result, handler)`",
  }),
  asyncHandler: ({ name }: { name: string }) => ({
    code: "DO1016",
    message: `this handler is async, but ${name} is not: it would return a promise only on a failure`,
    hint: "make the function `async` too",
  }),
  inReactive: ({ place }: { place: string }) => ({
    code: "DO1017",
    message: `unwrapOrReturn cannot be used in ${place}: a marker runs once, so the rest would no longer be reactive`,
    hint: "unwrap the result into a constant before it",
  }),
  clauseVariableInTest: ({ name }: { name: string }) => ({
    code: "DO1018",
    message: `a function in a \`case\` test cannot use \`${name}\`: a marker makes the tests run before the \`switch\` that declares it`,
    hint: "unwrap the result into a constant before the `switch`",
  }),

  syntax: ({ reason, help }: { reason: string; help: string | null }) => ({
    code: "DO1100",
    message: `syntax error: ${reason}`,
    hint: help ?? "mend the syntax here; markers are compiled only in a file that parses",
  }),
  questionMarkEndsLine: () => ({
    code: "DO1101",
    message: "this `?` ends its line, so it reads as the start of a conditional",
    hint: "add a semicolon after it: `result?;`",
  }),
  tooLarge: ({ limit }: { limit: number }) => ({
    code: "DO1102",
    message: `this file is too large to compile: the limit is ${limit.toLocaleString("en")} characters of ordinary code`,
    hint: "move the marked functions to a file of their own",
  }),
  tooDeep: () => ({
    code: "DO1103",
    message: "this code is nested or chained too deeply to compile",
    hint: "split it into several statements or functions, or move the marked functions to a file of their own",
  }),

  unknownOption: ({ name, known }: { name: string; known: readonly string[] }) => ({
    code: "DO1200",
    message: `unknown option ${JSON.stringify(name)}`,
    hint: `the options are ${known.join(", ")}`,
  }),
  badOption: ({ name, got, expected }: { name: string; got: string; expected: string }) => ({
    code: "DO1201",
    message: `"${name}" cannot be ${got}`,
    hint: `it must be ${expected}`,
  }),
  nothingIncluded: () => ({
    code: "DO1202",
    message: "`include` matches no file of this build",
    hint: "a pattern is a glob, a file or a folder, relative to the project's root",
  }),
  gotThrough: ({ isSelected }: { isSelected: boolean }) => ({
    code: "DO1203",
    message: "this marker was not compiled, and would throw when it runs",
    hint: isSelected
      ? "another plugin or loader took the file first, or it is of a kind that do-result does not read: list do-result first, or move the marked function to a script file"
      : "`include` or `exclude` leaves this file out; a package in node_modules must be named in `include`",
  }),

  failureLostInAny: ({ name }: { name: string }) => ({
    code: "DO1300",
    message: `this failure would be lost: the return type of ${name} is inferred as \`any\``,
    hint: "declare the return type; TypeScript cannot infer it when the function returns an `any` or depends on its own result",
  }),
  foreignResult: ({ library }: { library: string }) => ({
    code: "DO1301",
    message: `this marker is compiled for the results of ${library}, but is given another library's`,
    hint: 'import it from that library\'s entry, such as "do-result/neverthrow", or name the library in the `library` option',
  }),
  operandUntyped: () => ({
    code: "DO1302",
    message: "the type of this failure cannot be told: the operand has a type only where it stands",
    hint: "put the result in a constant first, with the types that it takes from its surroundings written out",
  }),
  handlerUntyped: () => ({
    code: "DO1302",
    message: "the type of this failure cannot be told: the handler has a type only where it stands",
    hint: "put the handler in a constant first, with the types of its parameters written out",
  }),
  operandIsPromise: () => ({
    code: "DO1302",
    message: "the type of this failure cannot be told: the operand is a promise",
    hint: HINTS.missingAwait,
  }),
  operandIsNoResult: ({ library }: { library: string }) => ({
    code: "DO1302",
    message: `the type of this failure cannot be told: by itself, the operand is no result of ${library}`,
    hint: "give the operand a result's type, with a type argument or in a constant of its own",
  }),
  typesNotFound: () => ({
    code: "DO1303",
    message: "the type of this failure cannot be told: do-result's types are not found from this file",
    hint: "install do-result in this package, in the version that compiles it: `pnpm add --save-dev do-result`",
  }),

  droppedResult: ({ what }: { what: string }) => ({
    code: "DO1400",
    message: `${what} is dropped, and a failure with it`,
    hint: "handle it, pass it on with unwrapOrReturn, or write `void` before it",
  }),
  unheardCallback: ({ name, isTest }: { name: string; isTest: boolean }) => ({
    code: "DO1400",
    message: `${name} can fail, but what it returns is ${isTest ? "taken for a boolean" : "ignored"}`,
    hint: "handle the failure inside it, or use a for…of loop in a function marked `// @do`",
  }),
  mixedReturns: ({ name, other }: { name: string; other: string | undefined }) => ({
    code: "DO1401",
    message: `${name} returns a marker's failure, but otherwise ${other ? `\`${other}\`, which is no result` : "nothing"}`,
    hint: `return ${other ? "`ok(…)`" : "`ok()`"}, or declare the return type if the mix is meant`,
  }),
  undeclaredExport: ({ name }: { name: string }) => ({
    code: "DO1402",
    message: `other files can reach ${name}, but its return type is not declared: to every other tool it cannot fail`,
    hint: "run `npx do-result annotate`, which writes the type",
  }),
} satisfies Record<string, (details: never) => Words>;

type Catalogue = typeof CATALOGUE;

export function problem<Name extends keyof Catalogue>(
  place: Span,
  name: Name,
  ...details: Parameters<Catalogue[Name]>
): Problem {
  // The signature ties `details` to this entry; TypeScript cannot follow that inside.
  const words = CATALOGUE[name] as (...details: Parameters<Catalogue[Name]>) => Words;
  return { ...words(...details), start: place.start, end: place.end };
}

/** Thrown inside the engine to stop at a problem that leaves nothing to go on with. */
export class Refusal extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}
