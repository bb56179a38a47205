// Decides which calls are markers, and reads their arguments.
import type * as ES from "oxc-parser";
import { isFunction, isWrapper, literalKey, type Node, unwrap } from "../1-parse/ast.js";
import { LITERAL_CALLEES } from "../1-parse/literal-syntax.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import { type Library, libraryNamed, libraryOfModule } from "../libraries.js";
import { MARKER_NAME } from "../spellings.js";
import { readArguments } from "./arguments.js";
import type { Survey } from "./findings.js";
import { libraryNamespaces, markerAliases, moduleOf, reExports } from "./imports.js";
import type { Path } from "./scope.js";

export interface Marker {
  readonly path: Path<ES.CallExpression>;
  /** The marker's name in the text. Errors and the generated `return` point here. */
  readonly name: ES.Span;
  /** What gives the result. */
  readonly operand: ES.Expression;
  /** Empty unless it is the form that gives a tuple. */
  readonly keys: readonly string[];
  /** What makes the value to return from a failure. */
  readonly handler: ES.Expression | undefined;
  readonly library: Library;
  /** Whether the library is only the options' word, because no import of ours names it. */
  readonly isLibraryAssumed: boolean;
  /** For `r.unwrapOrReturn()`: the member, which may be a link of an optional chain. */
  readonly method: ES.MemberExpression | undefined;
  /** Whether its spelling is not TypeScript's: `try!(r)` or `r?`. */
  readonly literal: boolean;
}

type Form = Pick<Marker, "library" | "isLibraryAssumed" | "method" | "literal">;

export interface FoundMarkers {
  readonly markers: Marker[];
  readonly problems: Problem[];
  /** The imported name whose module decides whose results `try!` and `?` take. */
  readonly literalsFollow: string | undefined;
}

export function findMarkers(
  survey: Survey,
  fallback: Library,
  isInMarkedFunction: (path: Path) => boolean,
): FoundMarkers {
  const prefixForm = (module: string, literal: boolean): Form => {
    const named = libraryOfModule(module);
    // A literal marker has no types but those of the library that it is compiled for.
    return { library: named ?? fallback, isLibraryAssumed: !named && !literal, method: undefined, literal };
  };
  const aliases = markerAliases(survey.mentions);
  const names = new Set([
    MARKER_NAME,
    ...LITERAL_CALLEES,
    ...[...aliases.keys()].map((binding) => binding.name),
  ]);
  const [[followed, firstImported] = [undefined, ""]] = [...aliases, ...libraryNamespaces(survey)];
  const found: FoundMarkers = { markers: [], problems: [], literalsFollow: followed?.name };

  for (const reference of survey.references) {
    const { node, scope } = reference;
    if (!names.has(node.name)) continue;
    const literal = LITERAL_CALLEES.includes(node.name);
    const binding = scope.resolve(node.name);
    const undeclared = node.name === MARKER_NAME && (!binding || binding.kind === "ambient");
    const module = literal ? firstImported : undeclared ? "" : binding && aliases.get(binding);
    if (module === undefined) continue;

    const call = callOf(reference);
    if (call) read(found, call, node, prefixForm(module, literal));
    else if (!reExports(reference)) found.problems.push(problem(node, "usedAsValue"));
  }

  for (const path of survey.mentions) {
    const { node, parent } = path;
    if (node.type !== "MemberExpression") continue;
    const call = callOf(path);
    const module = moduleOf(node.object, path.scope);
    const name = node.property;
    if (!call) {
      const isAlias = module !== undefined && parent?.node.type === "VariableDeclarator";
      const isArgument = parent?.node.type === "CallExpression";
      // Elsewhere this is the plumbing of a re-export, or some other object's property.
      if (isAlias || reExports(path) || !(isArgument || isInMarkedFunction(path))) continue;
      found.problems.push(problem(name, "usedAsValue"));
    } else if (module && (module.isNamespace || hasOperand(call.node))) {
      read(found, call, name, prefixForm(module.specifier, false));
    } else if (node.object.type !== "Super") {
      // Only our own results have the method.
      const library = libraryNamed("do-result");
      read(found, call, name, { library, isLibraryAssumed: false, method: node, literal: false });
    }
  }
  found.markers.sort((a, b) => a.name.start - b.name.start);
  return found;
}

/** `imported.unwrapOrReturn(r)` is a module's function; with only keys or a handler, it is a result's method. */
function hasOperand(call: ES.CallExpression): boolean {
  return call.arguments
    .map(unwrap)
    .some((argument) => literalKey(argument) === undefined && !isFunction(argument));
}

function callOf(callee: Path): Path<ES.CallExpression> | undefined {
  let path = callee;
  while (path.parent && passesOn(path.parent.node, path.node)) path = path.parent;
  const { parent } = path;
  if (parent?.node.type !== "CallExpression" || parent.node.callee !== path.node) return undefined;
  return { node: parent.node, parent: parent.parent, scope: parent.scope };
}

/** Compilers write `(0, module.f)(…)` for a call of an import. */
function passesOn(outer: Node, inner: Node): boolean {
  if (outer.type !== "SequenceExpression") return isWrapper(outer);
  const [first, second] = outer.expressions;
  return (
    outer.expressions.length === 2 &&
    first?.type === "Literal" &&
    second === inner &&
    inner.type === "MemberExpression"
  );
}

function read(found: FoundMarkers, path: Marker["path"], name: ES.Span, form: Form): void {
  const { library, isLibraryAssumed, method, literal } = form;
  const { operand, keys, handler, problems } = readArguments(path.node, method, name);
  found.problems.push(...problems);
  if (operand)
    found.markers.push({ path, name, library, isLibraryAssumed, method, literal, operand, keys, handler });
}
