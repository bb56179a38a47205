// Widens a declared return type that a marker's failure does not fit.
import type * as ES from "oxc-parser";
import { type Analysis, type FunctionNode, type Marker } from "../../engine/index.js";
import { type Change, insertion } from "../edits/changes.js";
import { ask, askEach, type Asking } from "../types/asking.js";
import { type CheckedFile, expressionAt, functionAt, type Type } from "../types/checker.js";
import type { Results, Side } from "../types/results.js";
import { union } from "./type-text.js";
import { TypeWriter } from "./type-writer.js";

/** `added` is what the type gains. Nothing if it cannot be written. */
export function* widened(
  results: Results,
  file: CheckedFile,
  analysis: Analysis,
  fn: FunctionNode,
  marker: Marker,
): Asking<(Change & { added: string }) | undefined> {
  const { checker } = results;
  const node = functionAt(checker, file, fn);
  const signature = yield* ask(checker.getSignatureFromDeclaration(node));
  const annotation = fn.returnType?.typeAnnotation;
  if (!signature || !annotation) return undefined;
  const declared = failuresOf((yield* results.read(yield* results.returnedBy(signature))).sides);
  const operand = yield* ask(checker.getTypeAtLocation(expressionAt(checker, file, marker.operand)));
  const failures = failuresOf((yield* results.read(operand)).sides);

  const missing: Type[] = [];
  for (const { data } of failures) {
    const parts = yield* ask(checker.partsOf(data));
    const uncovered: Type[] = [];
    for (const part of parts) {
      const fits = yield* askEach(declared, (side) => ask(checker.isTypeAssignableTo(part, side.data)));
      if (!fits.includes(true)) uncovered.push(part);
    }
    // A union that is missing whole keeps its name.
    missing.push(...(uncovered.length === parts.length ? [data] : uncovered));
  }

  const writer = new TypeWriter(checker, file, analysis, node, new Map());
  const whole = fn.async ? (argumentsOf(annotation, /^Promise$/)[0] ?? annotation) : annotation;
  const [failure] = failures;
  const errorFirst = failure && (yield* writer.resultType(failure)).errorFirst;
  const place = missing.length > 0 ? errorTypeIn(whole, errorFirst) : undefined;
  const added = union(yield* writer.members(place ? missing : failures.map(({ type }) => type)));
  if (!failure || writer.obstacles.length > 0) return undefined;
  const { start, end, type } = place ?? whole;
  const edit = type === "TSNeverKeyword" ? { start, end, text: added } : insertion(end, ` | ${added}`);
  return { added, edits: [edit], imports: writer.imports };
}

function failuresOf(sides: readonly Side[]): Side[] {
  return sides.filter(({ isFailure }) => isFailure);
}

/** The `E` of `Result<T, E>`, also in a union. */
function errorTypeIn(type: ES.TSType, errorFirst: boolean | undefined): ES.TSType | undefined {
  const members = type.type === "TSUnionType" ? type.types : [type];
  const pair = members
    .map((member) => argumentsOf(member, /^(?:(?:Plain)?Result|Either)$/))
    .find(({ length }) => length === 2);
  return pair?.[errorFirst ? 0 : 1];
}

function argumentsOf(type: ES.TSType, name: RegExp): ES.TSType[] {
  if (type.type !== "TSTypeReference") return [];
  const last = type.typeName.type === "TSQualifiedName" ? type.typeName.right : type.typeName;
  return last.type === "Identifier" && name.test(last.name) ? (type.typeArguments?.params ?? []) : [];
}
