import type { Span } from "oxc-parser";
import { type FunctionNode, isFunction, type Node } from "../1-parse/ast.js";
import { firstFrom, itself } from "../sorted.js";

/** A node with the way up from it. */
export interface Path<N extends Node = Node> {
  readonly node: N;
  readonly parent: Path | undefined;
  /** The scope that the node stands in. */
  readonly scope: Scope;
}

export type BindingKind =
  | "const"
  | "let"
  | "var"
  | "parameter"
  | "function"
  | "import"
  | "namespace import"
  /** `declare const x`: a promise that something else defines it. */
  | "ambient";

export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  /** The declarator, import specifier, function, class or the like. */
  readonly declaration: Path;
  /** The sorted offsets at which the function that owns it assigns to it. */
  readonly writes: number[];
  /** Whether other code may assign to it: a closure, another script, `arguments[0] = …`. */
  writtenElsewhere: boolean;
}

export class Scope {
  readonly node: Node;
  readonly parent: Scope | undefined;
  /** The scope of the function, field, static block or file whose run this scope belongs to. */
  readonly owner: Scope;
  readonly insideWith: boolean;
  bindings: Map<string, Binding> | undefined;

  constructor(node: Node, parent: Scope | undefined, ownsItself: boolean) {
    this.node = node;
    this.parent = parent;
    this.owner = ownsItself || !parent ? this : parent.owner;
    this.insideWith = node.type === "WithStatement" || parent?.insideWith === true;
  }

  declare(name: string, kind: BindingKind, declaration: Path): Binding {
    this.bindings ??= new Map();
    let binding = this.bindings.get(name);
    if (!binding || binding.kind === "ambient") {
      binding = { name, kind, scope: this, declaration, writes: [], writtenElsewhere: false };
      this.bindings.set(name, binding);
    }
    return binding;
  }

  resolve(name: string): Binding | undefined {
    let binding = this.bindings?.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent)
      binding = scope.bindings?.get(name);
    return binding;
  }
}

/** Whether reading it at `use` cannot throw, as far as the order of the text tells. */
export function isInitialized(binding: Binding, use: Span): boolean {
  if (binding.kind === "ambient") return false;
  const { node } = binding.declaration;
  if (node.type === "CatchClause") return use.start >= node.body.start;
  if (binding.kind !== "const" && binding.kind !== "let") return true;
  if (use.start < node.end) {
    // The methods of a class run after it is defined.
    return node.type === "ClassDeclaration" || node.type === "ClassExpression"
      ? node.body.body.some((member) => member.type === "MethodDefinition" && contains(member.value, use))
      : false;
  }
  // A jump to a later `case` skips the declaration.
  const block = binding.scope.node;
  if (block.type === "SwitchStatement")
    return block.cases.some((clause) => contains(clause, node) && contains(clause, use));
  // The subject of `for (const x of …)` runs before `x` is set.
  return !(
    (block.type === "ForOfStatement" || block.type === "ForInStatement") &&
    contains(block.right, use)
  );
}

/** Whether it keeps its value while code in `scope` runs the text of `window`. */
export function keepsValue(binding: Binding, scope: Scope, window: Span): boolean {
  if (binding.kind === "const" || binding.kind === "namespace import") return true;
  if (binding.kind === "import" || binding.writtenElsewhere) return false;
  if (binding.scope.owner !== scope.owner) return binding.writes.length === 0;
  const nextWrite = binding.writes[firstFrom(binding.writes, window.start, itself)];
  return nextWrite === undefined || nextWrite >= window.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The nodes around `inner` in its own function, from the innermost out. */
export function ancestorsOf(inner: Path): Path[] {
  const ancestors: Path[] = [];
  for (let path = inner.parent; path && !isFunction(path.node); path = path.parent) ancestors.push(path);
  return ancestors;
}

export function functionAround(inner: Path): Path<FunctionNode> | undefined {
  const path = (ancestorsOf(inner).at(-1) ?? inner).parent;
  // `ancestorsOf` stops only at a function, or at the top.
  return path as Path<FunctionNode> | undefined;
}
