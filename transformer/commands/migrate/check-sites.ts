// Finds the hand-written checks of a file, and tells what each does with its failure.
import type * as ES from "oxc-parser";
import type { Asking } from "../../compilers/types/asking.js";
import type { Side } from "../../compilers/types/results.js";
import { contains, functionAround, type FunctionNode, type Path } from "../../engine/index.js";
import { jumpsOut, leaves, passesOn } from "./branch.js";
import { Check } from "./check.js";
import { type FailureTest, failureTests } from "./failure-tests.js";
import { Left, type Site, type TypedFile } from "./rewrite.js";
import { ValueNames } from "./value-names.js";

export function* checksIn(typed: TypedFile): Asking<Site[]> {
  const sites: Site[] = [];
  const names = new ValueNames(typed.analysis);
  const handlers: ES.Span[] = typed.analysis.allMarkers.flatMap(({ handler }) => handler ?? []);
  for (const test of failureTests(typed.analysis)) {
    const side = yield* typed.resultIn(yield* typed.typeOf(test.subject.node));
    if (!side || !(yield* isLibrarysTest(typed, test, side))) continue;
    const { node } = test.statement;
    const branch = test.onFailure;
    if (sites.at(-1)?.at === node) continue;
    const fn = functionAround(test.statement);
    const common = {
      path: typed.file.path,
      analysis: typed.analysis,
      at: node,
      within: fn,
      place: node,
      scope: fn?.node ?? node,
    };
    const doesLeave = !jumpsOut(branch) && (yield* leaves(typed, branch));
    const isPassedOn = yield* passesOn(typed, test, side, fn?.node.async ?? false);
    const kind = isPassedOn ? "passed on" : doesLeave ? "handled" : "recovered";
    try {
      if (!doesLeave) throw new Left("the function goes on after the failure");
      if (handlers.some((handler) => contains(handler, node)))
        throw new Left("it stands in another failure's branch");
      const check = new Check(typed, test, side, fitFunction(fn, test), isPassedOn, names);
      const ways = yield* check.ways();
      handlers.push(branch);
      sites.push({ ...common, kind, ways, place: { start: check.start, end: node.end } });
    } catch (error) {
      if (!(error instanceof Left)) throw error;
      sites.push({ ...common, kind, ways: [], reason: error.message });
    }
  }
  return sites;
}

function* isLibrarysTest(typed: TypedFile, { word, form }: FailureTest, side: Side): Asking<boolean> {
  if (typeof form === "object") return yield* typed.callsLibrary(form, side);
  const { tag, name } = side.library;
  if (form === "method") return side.members.has(word) && name !== "true-myth";
  return word === tag?.name || (name === "true-myth" && side.members.has(word));
}

function fitFunction(
  fn: Path<FunctionNode> | undefined,
  { statement, isWhole }: FailureTest,
): Path<FunctionNode> {
  const member = fn?.parent?.node;
  if (!fn || statement.scope.owner.node !== fn.node) throw new Left("it is outside any function");
  if (fn.node.generator) throw new Left("it is in a generator");
  if (member && "kind" in member && /^(?:constructor|set)$/.test(member.kind))
    throw new Left("it is in a constructor or a setter");
  if (!isWhole) throw new Left("its condition asks more than which side the result is");
  return fn;
}
