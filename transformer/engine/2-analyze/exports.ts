// Finds the marked functions whose inferred type other files can see. From each export it follows
// whatever TypeScript would read to infer a type, and stops at every type that is written out.
import type * as ES from "oxc-parser";
import { childrenOf, type FunctionNode, isFunction, keyName, type Node, unwrap } from "../1-parse/ast.js";
import { isTypeScript } from "../1-parse/parse.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import type { Analysis } from "./analyze.js";
import { describeFunction, placeOfFunction } from "./function-names.js";
import { hasOverloads } from "./marks.js";
import type { Binding, Path } from "./scope.js";

type Member = ES.MethodDefinition | ES.PropertyDefinition | ES.AccessorProperty;

export function undeclaredExportProblems(analysis: Analysis): Problem[] {
  const { source } = analysis;
  return undeclaredExports(analysis).map((fn) =>
    problem(placeOfFunction(source, fn), "undeclaredExport", { name: describeFunction(source, fn) }),
  );
}

export function undeclaredExports(analysis: Analysis): Path<FunctionNode>[] {
  const undeclared = analysis.functions.filter(({ node }) => !node.returnType);
  if (undeclared.length === 0 || !isTypeScript(analysis.settings.filename)) return [];
  const reached = new Reach(analysis).from(analysis.program.body);
  return undeclared.filter((fn) => reached.has(fn.node) && !hasOverloads(fn));
}

class Reach {
  readonly #analysis: Analysis;
  /** Also the work list: a set's iterator meets what is added to it. */
  readonly #reached = new Set<Node>();
  /** The private members of the classes that are reached, which count once a public one uses them. */
  readonly #hidden: Member[] = [];
  readonly #usedMembers = new Set<string>();

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  from(statements: readonly Node[]): ReadonlySet<Node> {
    this.#add(...this.#exportsIn(statements));
    for (const node of this.#reached) this.#add(...this.#readFor(node));
    return this.#reached;
  }

  #add(...nodes: (Node | null | undefined)[]): void {
    for (const node of nodes) if (node) this.#reached.add(node);
  }

  #exportsIn(statements: readonly Node[]): (Node | undefined)[] {
    return statements.flatMap((node) => {
      const queried = /^(Export|TS(TypeAlias|Interface))/.test(node.type) ? this.#queriedIn(node) : [];
      if (node.type === "TSExportAssignment") return node.expression;
      if (node.type === "ExportDefaultDeclaration") return [node.declaration, ...queried];
      if (node.type !== "ExportNamedDeclaration" || node.source) return queried;
      const named = node.specifiers.map(({ local }) => this.#topLevel(keyName(local, false)));
      return [node.declaration ?? undefined, ...named, ...queried];
    });
  }

  /** The survey reads no types, so `typeof name` in one is found in the text. */
  #queriedIn(node: Node): (Node | undefined)[] {
    return [...this.#analysis.source.slice(node).matchAll(/(?<=\btypeof\s+)[\p{ID_Continue}$]+/gu)]
      .filter(({ index }) => !this.#analysis.referenceAt({ start: node.start + index, end: node.end }))
      .map(([name]) => this.#topLevel(name));
  }

  #topLevel(name: string | undefined): Node | undefined {
    return declarationOf(this.#analysis.survey.scopes.get(this.#analysis.program)?.resolve(name ?? ""));
  }

  /** What TypeScript reads to infer the type of `node`. */
  #readFor(node: Node): (Node | null | undefined)[] {
    if (isFunction(node)) return node.returnType ? [] : returnedIn(node.body);
    switch (node.type) {
      case "Identifier":
        return [declarationOf(this.#analysis.referenceAt(node)?.scope.resolve(node.name))];
      case "VariableDeclarator":
        return node.id.typeAnnotation ? [] : [node.init];
      case "TSAsExpression":
      case "TSTypeAssertion":
        return this.#analysis.source.slice(node.typeAnnotation) === "const" ? [node.expression] : [];
      case "UnaryExpression":
      case "BinaryExpression":
      case "TemplateLiteral":
      case "JSXElement":
      case "JSXFragment":
      case "Decorator":
        return [];
      case "ConditionalExpression":
        return [node.consequent, node.alternate];
      case "TSModuleBlock":
        return this.#exportsIn(node.body);
      case "ClassBody":
        return this.#members(node.body.filter((member): member is Member => "value" in member));
      case "MemberExpression":
        if (unwrap(node.object).type === "ThisExpression") this.#usedMembers.add(this.#nameOf(node.property));
        return [...childrenOf(node), ...this.#members(this.#hidden.splice(0))];
      default:
        return childrenOf(node);
    }
  }

  #members(members: readonly Member[]): (Node | null)[] {
    return members.map((member) => {
      const isPrivate = member.accessibility === "private" || member.key.type === "PrivateIdentifier";
      if (isPrivate && !this.#usedMembers.has(this.#nameOf(member.key)))
        return (this.#hidden.push(member), null);
      return "typeAnnotation" in member && member.typeAnnotation ? null : member.value;
    });
  }

  #nameOf(key: Node): string {
    return this.#analysis.source.slice(key);
  }
}

function declarationOf(binding: Binding | undefined): Node | undefined {
  if (!binding || binding.kind === "parameter" || hasOverloads(binding.declaration)) return undefined;
  const { node, parent } = binding.declaration;
  const loop = parent?.parent?.node;
  return loop?.type === "ForOfStatement" && loop.left === parent?.node ? loop.right : node;
}

function returnedIn(body: Node | null): Node[] {
  if (body?.type !== "BlockStatement") return body ? [body] : [];
  const statements: Node[] = [body];
  const returned: Node[] = [];
  for (const node of statements) {
    if (node.type === "ReturnStatement" && node.argument) returned.push(node.argument);
    else
      statements.push(
        ...childrenOf(node).filter(({ type }) => /Statement$|^(SwitchCase|CatchClause)$/.test(type)),
      );
  }
  return returned;
}
