// Writes a marked function's inferred return type, as a person would.
import { type Analysis, type FunctionNode, type Path, skipTrivia } from "../../engine/index.js";
import { type Change, insertion, type TextEdit } from "../edits/changes.js";
import { ask, askEach, type Asking } from "../types/asking.js";
import { type CheckedFile, functionAt } from "../types/checker.js";
import type { Reading, Results, Side } from "../types/results.js";
import { union } from "./type-text.js";
import { type Claims, TypeWriter } from "./type-writer.js";

export interface Annotation extends Change {
  readonly type: string;
}

/** The ways to write it, the best first, or why there is none. */
export type Annotations = { readonly ways: readonly Annotation[] } | { readonly reason: string };

const ABSENT = /^(?:null|undefined|void)$/;

export function* annotationsFor(
  results: Results,
  file: CheckedFile,
  analysis: Analysis,
  fn: Path<FunctionNode>,
  claims: Claims = new Map(),
): Asking<Annotations> {
  const { checker } = results;
  const node = functionAt(checker, file, fn.node);
  const signature = yield* ask(checker.getSignatureFromDeclaration(node));
  const declared = signature && (yield* ask(checker.getReturnTypeOfSignature(signature)));
  const returned = declared && (fn.node.async ? yield* results.awaited(declared) : declared);
  if (!returned || results.is(returned, "Any")) return { reason: "its return type is inferred as `any`" };

  const { sides } = yield* results.read(returned);
  const parts = yield* ask(checker.partsOf(returned));
  // A type parameter is written as itself, and not as its constraint's sides.
  const reading = {
    sides: sides.filter(({ type }) => parts.includes(type)),
    others: parts.filter((part) => !sides.some(({ type }) => type === part)),
  };
  const statuses = yield* askEach(reading.sides, (side) => statusOf(results, side));
  const hasOwnStatus = statuses.some((status) => !/^(?:"ok"|"err"|string)$/.test(status));

  // TypeScript 6 fits a returned `err({ kind: "a" })` to the first of several `Err` types alone.
  const merged = reading.sides.map(({ isFailure }) => {
    const alike = statuses.filter((_, index) => reading.sides[index]?.isFailure === isFailure);
    return alike.includes("string") ? "string" : union(alike);
  });

  const ways: Annotation[] = [];
  const obstacles: string[] = [];
  for (const exact of hasOwnStatus ? [statuses, merged, undefined] : [undefined, statuses, merged]) {
    const writer = new TypeWriter(checker, file, analysis, node, claims);
    const others = yield* writer.members(reading.sides.length > 0 ? reading.others : [returned]);
    const own = yield* exact ? exactSides(writer, reading.sides, exact) : plainSides(writer, reading.sides);
    const [values, absent] = [
      others.filter((each) => !ABSENT.test(each)),
      others.filter((each) => ABSENT.test(each)),
    ];
    const whole = [values, own, absent]
      .flatMap((part) => (part === own || part.length === 0 ? part : union(part)))
      .join(" | ");
    const type = fn.node.async ? `Promise<${whole}>` : whole;
    obstacles.push(...writer.obstacles);
    if (writer.obstacles.length === 0 && !ways.some((way) => way.type === type))
      ways.push({ type, edits: declaring(analysis, fn.node, type), imports: writer.imports });
  }
  return ways.length > 0 ? { ways } : { reason: obstacles[0] ?? "" };
}

/** Our own results have one, as a part of their type. */
function* statusOf({ checker }: Results, side: Side): Asking<string> {
  const member = isOwnClass(side) ? side.members.get("status") : undefined;
  return member ? yield* ask(checker.typeToString(yield* ask(checker.getTypeOfSymbol(member)))) : "string";
}

function isOwnClass({ library, members }: Side): boolean {
  return library.name === "do-result" && members.has("isOk");
}

/** `Result<User, NotFound | "declined">`, or the failures alone if there is no success. */
function* plainSides(writer: TypeWriter, sides: Reading["sides"]): Asking<string[]> {
  const written: string[] = [];
  for (const library of new Set(sides.map((side) => side.library))) {
    const own = sides.filter((side) => side.library === library);
    const [successes, failures] = [
      own.filter((side) => !side.isFailure),
      own.filter((side) => side.isFailure),
    ];
    const [success] = successes;
    if (!success) {
      written.push(
        ...(yield* exactSides(
          writer,
          own,
          own.map(() => "string"),
        )),
      );
      continue;
    }
    const { name, modules, errorFirst } = yield* writer.resultType(success);
    const isPlain = library.name === "do-result" && !own.every(isOwnClass);
    const value = union(yield* writer.members(successes.map(({ data }) => data)));
    const error = union(yield* writer.members(failures.map(({ data }) => data)));
    const parts = errorFirst ? [error, value] : [value, error];
    written.push(
      `${yield* isPlain ? writer.plainResult() : writer.exported(name, modules)}<${parts.join(", ")}>`,
    );
  }
  return written;
}

/** `Ok<User, "created"> | Err<Invalid, "invalid">`, for callers that tell results apart by more than their side. */
function* exactSides(
  writer: TypeWriter,
  sides: Reading["sides"],
  statuses: readonly string[],
): Asking<string[]> {
  const groups = new Map<string, Side[]>();
  const asTheyAre: Side[] = [];
  sides.forEach((side, index) => {
    const key = `${side.isFailure ? "Err" : "Ok"} ${statuses[index]}`;
    if (isOwnClass(side) && !side.members.has("set")) groups.set(key, [...(groups.get(key) ?? []), side]);
    else asTheyAre.push(side);
  });
  const written: string[] = [];
  for (const [key, group] of groups) {
    const [, name = "", status = ""] = /^(\w+) (.*)/.exec(key) ?? [];
    const data = union(yield* writer.members(group.map((side) => side.data)));
    written.push(
      `${yield* writer.exported(name, ["do-result"])}<${status === "string" ? data : `${data}, ${writer.literal(status)}`}>`,
    );
  }
  written.sort(
    (a, b) => Number(/^[\w.]*Err</.test(a)) - Number(/^[\w.]*Err</.test(b)) || a.localeCompare(b, "en"),
  );
  return [...written, ...(yield* writer.members(asTheyAre.map(({ type }) => type))).sort()];
}

/** The edits that give a function this return type. */
export function declaring({ source: { text } }: Analysis, fn: FunctionNode, type: string): TextEdit[] {
  const [first, last] = [fn.params[0], fn.params.at(-1)];
  let position = skipTrivia(text, last?.end ?? fn.typeParameters?.end ?? fn.id?.end ?? fn.start);
  if (first && last && text.startsWith("=>", position))
    return [insertion(first.start, "("), insertion(last.end, `): ${type}`)];
  while (position < fn.end && text[position] !== ")") position = skipTrivia(text, position + 1);
  return [insertion(position + 1, `: ${type}`)];
}
