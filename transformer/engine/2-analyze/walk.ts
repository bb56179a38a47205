// The mechanics of the survey's walk. What each kind of node means is in visitors.ts.
import { codeFields, fieldsOf, type Identifier, type Node } from "../1-parse/ast.js";
import { problem, Refusal } from "../diagnostics/catalogue.js";
import type { Reference, Survey } from "./findings.js";
import { type BindingKind, type Path, Scope } from "./scope.js";

/** Later phases recurse over the tree. The left operands of `a + b + c` do not count: they loop. */
const MAX_DEPTH = 2_100;

/** Notes what a node declares or does, and visits its children. */
export type Visitor<N extends Node = Node> = (walk: Walk, path: Path<N>) => void;

export class Walk {
  readonly found: Survey = {
    references: [],
    mentions: [],
    scopes: new Map(),
    declaredNames: new Set(),
    quoted: [],
    continues: [],
    assignments: [],
    privateNames: [],
    exportedNames: new Set(),
    returningValue: new Set(),
    valueReturns: [],
    bareReturns: new Map(),
    hasTypes: false,
  };
  /** The variables that are assigned to. They can be resolved only once all are declared. */
  readonly writes: Reference[] = [];
  readonly #visitorOf: (type: string) => Visitor;
  readonly #isTypeScript: boolean;
  #depth = 0;

  constructor(visitorOf: (type: string) => Visitor, isTypeScript: boolean) {
    this.#visitorOf = visitorOf;
    this.#isTypeScript = isTypeScript;
  }

  visit(node: Node | null | undefined, parent: Path, scope: Scope): void {
    if (!node) return;
    if (node.type === "Identifier") {
      this.found.references.push({ node, parent, scope });
      return;
    }
    if (++this.#depth > MAX_DEPTH)
      throw new Refusal(problem({ start: node.start, end: node.start + 1 }, "tooDeep"));
    this.noteTypes(node);
    this.#visitorOf(node.type)(this, { node, parent, scope });
    this.#depth--;
  }

  children(path: Path, scope: Scope, fields: readonly string[] = codeFields(path.node)): void {
    const values = fieldsOf(path.node);
    for (const field of fields) {
      const value = values[field];
      if (!Array.isArray(value)) this.visit(value, path, scope);
      else for (const child of value) this.visit(child, path, scope);
    }
  }

  open(node: Node, parent: Scope | undefined, ownsItself = false): Scope {
    const scope = new Scope(node, parent, ownsItself);
    this.found.scopes.set(node, scope);
    return scope;
  }

  declare(id: Identifier | null, kind: BindingKind, into: Scope, declaration: Path): void {
    if (!id) return;
    into.declare(id.name, kind, declaration);
    if (kind !== "ambient") this.found.declaredNames.add(id.name);
  }

  noteTypes(node: Node): void {
    if (!this.#isTypeScript || this.found.hasTypes) return;
    const { typeAnnotation, typeArguments, returnType } = fieldsOf(node);
    this.found.hasTypes =
      node.type.startsWith("TS") || Boolean(typeAnnotation ?? typeArguments ?? returnType);
  }
}
