// What becomes of a marked function's failures: DO1400 if its caller cannot hear them, and DO1401 if
// they are mixed with what is no result.
import {
  type Analysis,
  deafCallerOf,
  describeFunction,
  type FunctionNode,
  hasOverloads,
  holderOf,
  isOn,
  type Options,
  type Path,
  placeOfFunction,
  type Problem,
  problem,
} from "../../engine/index.js";
import { ask, askEach, type Asking } from "../types/asking.js";
import { type CheckedFile, expressionAt, functionAt, type Type, type TypeNode } from "../types/checker.js";
import type { Results } from "../types/results.js";

export function* markedFunctionProblems(
  results: Results,
  file: CheckedFile,
  options: Options,
): Asking<Problem[]> {
  const analysis = file.view?.analysis;
  if (!analysis) return [];
  const found = yield* askEach(analysis.functions, (fn) =>
    new MarkedFunction(results, file, analysis, fn).problems(options),
  );
  return found.flat();
}

class MarkedFunction {
  readonly #results: Results;
  readonly #file: CheckedFile;
  readonly #analysis: Analysis;
  readonly #fn: Path<FunctionNode>;
  readonly #node: TypeNode;

  constructor(results: Results, file: CheckedFile, analysis: Analysis, fn: Path<FunctionNode>) {
    this.#results = results;
    this.#file = file;
    this.#analysis = analysis;
    this.#fn = fn;
    this.#node = functionAt(results.checker, file, fn.node);
  }

  *problems(options: Options): Asking<Problem[]> {
    const results = this.#results;
    // The return type costs the most to read, so it is asked for last.
    const unheard = isOn(options, "mustUse")
      ? (yield* askEach(this.#uses(), (use) => this.#unheard(use))).flat()
      : [];
    const mayMix = isOn(options, "resultReturns") && !this.#isDeclared();
    if (unheard.length === 0 && !mayMix) return [];
    const signature = yield* ask(results.checker.getSignatureFromDeclaration(this.#node));
    if (!signature) return [];
    const returned = yield* results.returnedBy(signature);
    const { canFail, others } = yield* results.read(returned);
    // A failure fits `unknown`, and so is not to be seen in it.
    const isMixed = mayMix && (canFail || results.is(returned, "Unknown")) && others.length > 0;
    return [...(canFail ? unheard : []), ...(isMixed ? yield* this.#mixed(others) : [])];
  }

  /** The function itself where it is an expression, and each use of its name as an argument. */
  #uses(): Path[] {
    const fn = this.#fn;
    const holder = holderOf(fn);
    const declaration = holder?.node.type === "VariableDeclarator" ? holder.node : fn.node;
    const name = declaration.id?.type === "Identifier" ? declaration.id.name : undefined;
    const named = this.#analysis.survey.references.filter(
      ({ node, parent, scope }) =>
        node.name === name &&
        parent?.node.type === "CallExpression" &&
        parent.node.callee !== node &&
        scope.resolve(name)?.declaration.node === declaration,
    );
    return [fn, ...named];
  }

  *#unheard(use: Path): Asking<Problem[]> {
    const results = this.#results;
    const { source } = this.#analysis;
    const isItself = use === this.#fn;
    const expected = yield* this.#expectedOf(
      isItself ? this.#node : expressionAt(results.checker, this.#file, use.node),
    );
    const parts = expected ? yield* results.partsOf(expected) : [];
    const caller = deafCallerOf(use);
    const isVoid =
      parts.some((part) => results.is(part, "Void")) &&
      parts.every((part) => results.is(part, "Void", "Undefined"));
    // `filter` and a test runner take any type, and so do callers that hand it on.
    const isDeaf = caller !== undefined && parts.some((part) => results.is(part, "Any", "Unknown"));
    if (!isVoid && !isDeaf) return [];
    const details = {
      name: describeFunction(source, this.#fn),
      isTest: !isVoid && caller?.kind === "method",
    };
    return [problem(isItself ? placeOfFunction(source, this.#fn) : use.node, "unheardCallback", details)];
  }

  *#mixed(others: readonly Type[]): Asking<Problem[]> {
    const results = this.#results;
    const { source } = this.#analysis;
    if ((yield* this.#hasContext()) || !(yield* this.#mayFailAtMarker())) return [];
    const value = others.find((type) => !results.is(type, "Void", "Undefined"));
    const printed = value && (yield* ask(results.checker.typeToString(value)));
    const other = printed === "true" || printed === "false" ? "boolean" : printed;
    return [
      problem(placeOfFunction(source, this.#fn), "mixedReturns", {
        name: describeFunction(source, this.#fn),
        other,
      }),
    ];
  }

  #isDeclared(): boolean {
    return this.#analysis.declaresReturnType(this.#fn) || hasOverloads(this.#fn);
  }

  /** A callee's own type parameter, as in `map`, expects whatever it is given, and so is no context. */
  *#hasContext(): Asking<boolean> {
    const results = this.#results;
    const { checker } = results;
    if (!(yield* this.#expectedOf(this.#node))) return false;
    let argument = this.#node;
    while (argument.parent.kind === checker.kinds.ParenthesizedExpression) argument = argument.parent;
    const call = argument.parent;
    const index = call.typeArguments ? -1 : (call.arguments?.indexOf(argument) ?? -1);
    const resolved = index >= 0 && (yield* ask(checker.getResolvedSignature(call)));
    const declared = resolved && (yield* ask(checker.declared(resolved)));
    if (!declared) return true;
    const parameter = yield* ask(checker.getParameterType(declared, index));
    const expected = results.is(parameter, "TypeParameter") ? parameter : yield* this.#returnedBy(parameter);
    const parts = expected ? yield* ask(checker.partsOf(expected)) : [];
    const isOpen = parts.some((part) => results.is(part, "Instantiable"));
    return (
      !isOpen || (expected !== undefined && (yield* results.read(expected)).others.length < parts.length)
    );
  }

  *#mayFailAtMarker(): Asking<boolean> {
    const results = this.#results;
    for (const { operand, handler } of this.#analysis.markersOf(this.#fn.node)) {
      const handling =
        handler &&
        (yield* ask(results.checker.getTypeAtLocation(expressionAt(results.checker, this.#file, handler))));
      const handled = yield* this.#returnedBy(handling);
      if (handler && !(handled && (yield* results.read(handled)).canFail)) continue;
      const type = yield* ask(
        results.checker.getTypeAtLocation(expressionAt(results.checker, this.#file, operand)),
      );
      if (results.is(type, "Any") || (yield* results.read(type)).canFail) return true;
    }
    return false;
  }

  /** The return type that the context expects of a function. */
  *#expectedOf(node: TypeNode): Asking<Type | undefined> {
    const { checker } = this.#results;
    const { FunctionDeclaration, MethodDeclaration, GetAccessor } = checker.kinds;
    if (node.kind === FunctionDeclaration || node.kind === GetAccessor) return undefined;
    if (node.kind !== MethodDeclaration)
      return yield* this.#returnedBy(yield* ask(checker.getContextualType(node)));

    const holder = this.#fn.parent?.node;
    const object = holder?.type === "Property" && (yield* ask(checker.getContextualType(node.parent)));
    if (!object) return undefined;
    const type = yield* ask(checker.getNonNullableType(object));
    const name = this.#analysis.source.slice(holder.key);
    const member = (yield* ask(checker.getPropertiesOfType(type))).find(
      ({ escapedName }) => escapedName === name,
    );
    return yield* this.#returnedBy(
      yield* ask(member ? checker.getTypeOfSymbol(member) : checker.getIndexTypeOfType(type, 0)),
    );
  }

  *#returnedBy(type: Type | undefined): Asking<Type | undefined> {
    const { checker } = this.#results;
    if (!type) return undefined;
    const [signature] = yield* ask(
      checker.getSignaturesOfType(yield* ask(checker.getNonNullableType(type)), 0),
    );
    return signature && (yield* this.#results.returnedBy(signature));
  }
}
