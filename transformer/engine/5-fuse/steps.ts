// Which functions can have a twin that gives its value bare: those of which a copy, called in their
// place, cannot tell that it is one.
import type * as ES from "oxc-parser";
import {
  childrenOf,
  type FunctionNode,
  isFunction,
  isUsing,
  keyName,
  type Node,
  unwrap,
} from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { type Binding, contains } from "../2-analyze/scope.js";
import { Names } from "../3-lower/names.js";
import { at, type Edit, edit } from "../4-print/code.js";

export interface Step {
  readonly fn: FunctionNode;
  /** The twin goes after it. */
  readonly statement: Node;
  readonly twin: string;
  /** Whether all that its twin gives whole is a failure, which then needs no test. */
  readonly onlyFails: boolean;
}

export interface Call {
  readonly callee: ES.Span;
  readonly step: Step;
}

export class Steps {
  readonly analysis: Analysis;
  readonly names: Readonly<Record<"flag" | "whole" | "result" | "exit" | "done", string>>;
  /** Those whose twins are called. */
  readonly used = new Set<Step>();
  readonly #fresh: Names;
  readonly #usersNames: ReadonlySet<string>;
  readonly #known = new Map<Binding, Step | undefined>();

  /** `analysis` is of the lowered text, and `original` of the source. */
  constructor(analysis: Analysis, original: Analysis) {
    this.#usersNames = original.survey.declaredNames;
    const names = Names.forFile(analysis);
    const fresh = (stem: string): string => names.fresh(stem);
    this.analysis = analysis;
    this.#fresh = names;
    this.names = {
      flag: fresh("isWhole"),
      whole: fresh("whole"),
      result: fresh("result"),
      exit: fresh("exit"),
      done: fresh("done"),
    };
  }

  /** Whether lowering has made this name. */
  isGenerated({ name }: Binding): boolean {
    return !this.#usersNames.has(name);
  }

  /** Whether it is `ok(value)` or `ok()`, with our own `ok`. */
  isBareSuccess(node: Node): boolean {
    if (node.type !== "CallExpression" || node.arguments.length > 1) return false;
    return this.#isOurs(node.callee, "ok") && node.arguments[0]?.type !== "SpreadElement";
  }

  /** The `_failure` of `_failure(result)`. */
  guardOf(node: Node): ES.Span | undefined {
    const binding = node.type === "CallExpression" ? this.#bindingOf(node.callee) : undefined;
    const isGuard = binding && this.isGenerated(binding) && /^_failure\d*$/.test(binding.name);
    return isGuard && node.type === "CallExpression" ? node.callee : undefined;
  }

  callOf(expression: Node): Call | undefined {
    const node = unwrap(expression);
    const binding = node.type === "CallExpression" ? this.#bindingOf(node.callee) : undefined;
    if (node.type !== "CallExpression" || !binding) return undefined;
    if (!this.#known.has(binding)) {
      // While it is being decided, a call of itself is no reason to give it a twin.
      this.#known.set(binding, undefined);
      this.#known.set(binding, this.#stepOf(binding));
    }
    const step = this.#known.get(binding);
    return step && { callee: node.callee, step };
  }

  /** The edit that makes it call the twin. */
  calling({ callee, step }: Call): Edit {
    this.used.add(step);
    return edit(callee, at(callee, step.twin));
  }

  #bindingOf(node: Node): Binding | undefined {
    return node.type === "Identifier" ? this.analysis.referenceAt(node)?.scope.resolve(node.name) : undefined;
  }

  #isOurs(callee: Node, name: "ok" | "err"): boolean {
    const isMember = callee.type === "MemberExpression" && keyName(callee.property, callee.computed) === name;
    const { node: specifier, parent } = this.#bindingOf(isMember ? callee.object : callee)?.declaration ?? {};
    const isImported = isMember
      ? specifier?.type === "ImportNamespaceSpecifier"
      : specifier?.type === "ImportSpecifier" && keyName(specifier.imported, false) === name;
    return (
      isImported &&
      parent?.node.type === "ImportDeclaration" &&
      /^do-result(?:\/plain)?$/.test(parent.node.source.value)
    );
  }

  #fails(node: Node): boolean {
    if (node.type !== "CallExpression") return false;
    return Boolean(
      this.#isOurs(node.callee, "err") || this.guardOf(node) || this.callOf(node)?.step.onlyFails,
    );
  }

  #stepOf(binding: Binding): Step | undefined {
    const declared = declarationOf(binding);
    const fn = declared?.fn;
    if (!declared || !fn?.body || fn.async || fn.generator) return undefined;
    const nodes = nodesIn(fn.body, () => true);
    const isInner = (node: Node): boolean => {
      const called = node.type === "CallExpression" ? this.#bindingOf(node.callee) : undefined;
      return called !== undefined && contains(fn, called.scope.node);
    };
    const isUnfit = (node: Node): boolean =>
      // Each copy of a tagged template has strings of its own.
      node.type === "TaggedTemplateExpression" ||
      isUsing(node) ||
      // A step inside it would be copied with it, and so on at every depth.
      (isInner(node) && this.callOf(node) !== undefined);
    if ([...nodes, ...fn.params.flatMap((parameter) => nodesIn(parameter, () => true))].some(isUnfit))
      return undefined;
    const outcomes = outcomesOf(fn.body);
    if (!outcomes.some((node) => this.isBareSuccess(node) || this.callOf(node))) return undefined;
    const onlyFails =
      !mayEndWithoutReturn(fn.body) &&
      outcomes.every((node) => this.isBareSuccess(node) || this.#fails(node));
    return { ...declared, twin: this.#fresh.fresh(`${binding.name}_bare`), onlyFails };
  }
}

/** A function or a constant that nothing replaces, in a list of statements. */
function declarationOf({
  name,
  kind,
  declaration,
  writes,
  writtenElsewhere,
}: Binding): Pick<Step, "fn" | "statement"> | undefined {
  const { node, parent } = declaration;
  const isConstant = kind === "const" && node.type === "VariableDeclarator" && node.id.type === "Identifier";
  const fn = isConstant ? node.init && unwrap(node.init) : node.type === "FunctionDeclaration" && node;
  const own = isConstant ? parent : declaration;
  const statement = own?.parent?.node.type.startsWith("Export") ? own.parent : own;
  const list = statement?.parent?.node;
  if (!fn || !isFunction(fn) || writtenElsewhere || writes.length > 0 || !statement) return undefined;
  if (list?.type !== "Program" && list?.type !== "BlockStatement") return undefined;
  // A function expression's own name would mean the copy, and of two declarations the later one counts.
  const isAlone = isConstant
    ? !fn.id && own?.node.type === "VariableDeclaration" && own.node.declarations.length === 1
    : !list.body.some(
        (other) => other !== fn && other.type === "FunctionDeclaration" && other.id?.name === name,
      );
  return isAlone ? { fn, statement: statement.node } : undefined;
}

export function nodesIn(top: Node, enters: (node: Node) => boolean): Node[] {
  const nodes = [top];
  for (const node of nodes) if (enters(node)) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

export function returnsIn(top: Node): ES.ReturnStatement[] {
  return nodesIn(top, (node) => !isFunction(node)).filter((node) => node.type === "ReturnStatement");
}

/** What an expression may turn out to be: itself, or each arm of its conditions. */
export function armsOf(expression: ES.Expression): ES.Expression[] {
  const node = unwrap(expression);
  return node.type === "ConditionalExpression"
    ? [...armsOf(node.consequent), ...armsOf(node.alternate)]
    : [node];
}

/** A `return` without a value stands for itself. */
function outcomesOf(body: ES.FunctionBody | ES.Expression): Node[] {
  if (body.type !== "BlockStatement") return armsOf(body);
  return returnsIn(body).flatMap((node): Node[] => (node.argument ? armsOf(node.argument) : [node]));
}

export function mayEndWithoutReturn(body: Node): boolean {
  return body.type === "BlockStatement" && !/^(?:Return|Throw)Statement$/.test(body.body.at(-1)?.type ?? "");
}
