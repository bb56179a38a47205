// The one walk over the tree: it builds the scopes and notes what later steps look things up in.
import type * as ES from "oxc-parser";
import {
  codeFields,
  fieldsOf,
  type FunctionNode,
  type Identifier,
  isWrapper,
  keyName,
  type Node,
} from "../1-parse/ast.js";
import { problem, Refusal } from "../diagnostics/catalogue.js";
import { type BindingKind, type Path, Scope } from "./scope.js";

export const MARKER_NAME = "unwrapOrReturn";

/** Later phases recurse over the tree. The left operands of `a + b + c` do not count: they loop. */
const MAX_DEPTH = 2_100;

export type Reference = Path<Identifier | ES.JSXIdentifier>;

export interface Survey {
  /** Every use of a variable, in the order of the text. */
  readonly references: Reference[];
  /** Where the marker's name is a property, an imported name or a key of a pattern. */
  readonly mentions: Path[];
  /** The scope that each block, loop, function and class opens. */
  readonly scopes: Map<Node, Scope>;
  readonly declaredNames: Set<string>;
  /** Strings and templates, in which a line break is data. In the order of the text. */
  readonly quoted: ES.Span[];
  /** The offsets of `continue` statements, in order. */
  readonly continues: number[];
  /** The offsets of assignment expressions, in order. */
  readonly assignments: number[];
  /** The variables in `export { … }`. */
  readonly exportedNames: Set<string>;
  /** The functions that have a `return` with a value. */
  readonly returningValue: Set<Node>;
  /** The function of each `return` without a value, by its offset. */
  readonly bareReturns: Map<number, Node>;
  /** Whether any TypeScript syntax was met. A `.ts` file may reach us with its types stripped. */
  hasTypes: boolean;
}

/** How the names in a pattern are bound. Without it, they are assigned to. */
interface Declaring {
  readonly kind: BindingKind;
  readonly into: Scope;
  readonly declaration: Path;
  /** `var x = 1` assigns to a variable that exists already. */
  readonly writes: boolean;
  /** Another script, or `Namespace.x = …`, can assign to it. */
  readonly exposed: boolean;
}

export function survey(program: ES.Program, isTypeScript: boolean): Survey {
  return new Surveyor(program, isTypeScript).run();
}

class Surveyor {
  readonly #program: ES.Program;
  readonly #isTypeScript: boolean;
  readonly #writes: Reference[] = [];
  #depth = 0;
  readonly #found: Survey = {
    references: [],
    mentions: [],
    scopes: new Map(),
    declaredNames: new Set(),
    quoted: [],
    continues: [],
    assignments: [],
    exportedNames: new Set(),
    returningValue: new Set(),
    bareReturns: new Map(),
    hasTypes: false,
  };

  constructor(program: ES.Program, isTypeScript: boolean) {
    this.#isTypeScript = isTypeScript;
    this.#program = program;
  }

  run(): Survey {
    const scope = this.#open(this.#program, undefined, true);
    this.#children({ node: this.#program, parent: undefined, scope }, scope);

    const { references, quoted } = this.#found;
    references.sort((a, b) => a.node.start - b.node.start);
    quoted.sort((a, b) => a.start - b.start);
    for (const write of this.#writes.sort((a, b) => a.node.start - b.node.start)) {
      const binding = write.scope.resolve(write.node.name);
      if (binding?.scope.owner === write.scope.owner) binding.writes.push(write.node.start);
      else if (binding) binding.writtenElsewhere = true;
    }
    for (const reference of references) noteHiddenWrites(reference, this.#program);
    return this.#found;
  }

  #open(node: Node, parent: Scope | undefined, ownsItself = false): Scope {
    const scope = new Scope(node, parent, ownsItself);
    this.#found.scopes.set(node, scope);
    return scope;
  }

  #declare(id: Identifier | null, kind: BindingKind, into: Scope, declaration: Path): void {
    if (!id) return;
    into.declare(id.name, kind, declaration);
    if (kind !== "ambient") this.#found.declaredNames.add(id.name);
  }

  #noteTypes(node: Node): void {
    if (this.#found.hasTypes || !this.#isTypeScript) return;
    const { typeAnnotation, typeArguments, returnType } = fieldsOf(node);
    this.#found.hasTypes =
      node.type.startsWith("TS") || Boolean(typeAnnotation ?? typeArguments ?? returnType);
  }

  #children(path: Path, scope: Scope): void {
    const fields = fieldsOf(path.node);
    for (const field of codeFields(path.node)) {
      const value = fields[field];
      if (!Array.isArray(value)) this.#visit(value, path, scope);
      else for (const child of value) this.#visit(child, path, scope);
    }
  }

  #visit(node: Node | null | undefined, parent: Path, scope: Scope): void {
    if (!node) return;
    if (node.type === "Identifier") {
      this.#found.references.push({ node, parent, scope });
    } else if (node.type === "Literal" || node.type === "TemplateElement") {
      if (typeof node.value !== "number") this.#found.quoted.push(node);
    } else {
      if (++this.#depth > MAX_DEPTH)
        throw new Refusal(problem({ start: node.start, end: node.start + 1 }, "tooDeep"));
      this.#noteTypes(node);
      const path = { node, parent, scope };
      const inner = this.#enter(node, path, scope);
      if (inner) this.#children(path, inner);
      this.#depth--;
    }
  }

  /** Gives the scope in which to visit all the children, or nothing if it has seen to them. */
  #enter(node: Node, path: Path, scope: Scope): Scope | void {
    switch (node.type) {
      case "MemberExpression":
        if (keyName(node.property, node.computed) === MARKER_NAME) this.#found.mentions.push(path);
        return node.computed ? scope : this.#visit(node.object, path, scope);
      case "BinaryExpression":
      case "LogicalExpression":
        return this.#operatorChain(path);
      case "VariableDeclaration":
        return this.#variables(node, path, scope);
      case "AssignmentExpression":
        this.#found.assignments.push(node.start);
        this.#pattern(node.left, path, scope, undefined);
        return this.#visit(node.right, path, scope);
      case "UpdateExpression":
        return this.#pattern(node.argument, path, scope, undefined);
      case "Property":
        if (node.computed) this.#visit(node.key, path, scope);
        return this.#visit(node.value, path, scope);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.#function(node, path, scope);
      case "ReturnStatement":
        if (node.argument) this.#found.returningValue.add(scope.owner.node);
        else this.#found.bareReturns.set(node.start, scope.owner.node);
        return scope;
      case "ContinueStatement":
        this.#found.continues.push(node.start);
        return undefined;
      case "BlockStatement":
        return path.parent?.node === scope.node && scope.owner === scope ? scope : this.#open(node, scope);
      case "ForStatement":
        return this.#open(node, scope);
      case "StaticBlock":
      case "TSModuleBlock":
        return this.#open(node, scope, true);
      default:
        return this.#enterRarer(node, path, scope);
    }
  }

  #enterRarer(node: Node, path: Path, scope: Scope): Scope | void {
    switch (node.type) {
      case "ForInStatement":
      case "ForOfStatement": {
        const inner = this.#open(node, scope);
        if (node.left.type === "VariableDeclaration") this.#visit(node.left, path, inner);
        else this.#pattern(node.left, path, inner, undefined);
        this.#visit(node.right, path, inner);
        return this.#visit(node.body, path, inner);
      }
      case "SwitchStatement": {
        this.#visit(node.discriminant, path, scope);
        const inner = this.#open(node, scope);
        return node.cases.forEach((clause) => this.#visit(clause, path, inner));
      }
      case "CatchClause": {
        const inner = this.#open(node, scope);
        this.#pattern(node.param, path, inner, parameterOf(path, inner));
        return this.#visit(node.body, path, inner);
      }
      case "WithStatement":
        this.#visit(node.object, path, scope);
        return this.#visit(node.body, path, this.#open(node, scope));
      case "ClassDeclaration":
      case "ClassExpression": {
        if (node.type === "ClassDeclaration")
          this.#declare(node.id, node.declare ? "ambient" : "let", scope, path);
        this.#decorators(node, path, scope);
        const inner = this.#open(node, scope);
        this.#declare(node.id, "const", inner, path);
        this.#visit(node.superClass, path, inner);
        return this.#visit(node.body, path, inner);
      }
      case "MethodDefinition":
      case "PropertyDefinition":
      case "AccessorProperty":
      case "TSAbstractMethodDefinition":
      case "TSAbstractPropertyDefinition":
      case "TSAbstractAccessorProperty":
        this.#decorators(node, path, scope);
        if (node.computed) this.#visit(node.key, path, scope);
        return this.#visit(
          node.value,
          path,
          node.type === "MethodDefinition" ? scope : this.#open(node, scope, true),
        );
      case "ImportDeclaration":
        for (const specifier of node.specifiers) {
          const own = { node: specifier, parent: path, scope };
          this.#declare(
            specifier.local,
            specifier.type === "ImportNamespaceSpecifier" ? "namespace import" : "import",
            scope,
            own,
          );
          const imported = specifier.type === "ImportSpecifier" ? specifier.imported : specifier.local;
          if (keyName(imported, false) === MARKER_NAME) this.#found.mentions.push(own);
        }
        return undefined;
      case "ExportSpecifier":
        this.#found.exportedNames.add(keyName(node.local, false) ?? "");
        return undefined;
      case "TSImportEqualsDeclaration":
        return this.#declare(node.id, "import", scope, path);
      case "TSDeclareFunction":
        return this.#declare(node.id, "ambient", scope, path);
      case "TSEnumDeclaration":
        this.#declare(node.id, node.declare ? "ambient" : "let", scope, path);
        return this.#visit(node.body, path, scope);
      case "TSEnumMember":
        return this.#visit(node.initializer, path, scope);
      case "TSModuleDeclaration":
        if (node.id.type === "Identifier")
          this.#declare(node.id, node.declare ? "ambient" : "let", scope, path);
        return node.declare ? undefined : this.#visit(node.body, path, scope);
      case "JSXAttribute":
        return this.#visit(node.value, path, scope);
      case "JSXMemberExpression":
        return this.#visit(node.object, path, scope);
      case "JSXIdentifier":
        if (!isIntrinsicTag(node) || path.parent?.node.type === "JSXMemberExpression") {
          this.#found.references.push({ node, parent: path.parent, scope });
        }
        return undefined;
      default:
        return scope;
    }
  }

  #operatorChain(top: Path): void {
    const links: Path<ES.BinaryExpression | ES.PrivateInExpression | ES.LogicalExpression>[] = [];
    let { node, parent } = top;
    while (node.type === "BinaryExpression" || node.type === "LogicalExpression") {
      const link = { node, parent, scope: top.scope };
      links.push(link);
      [node, parent] = [node.left, link];
    }
    this.#visit(node, parent ?? top, top.scope);
    for (const link of links.reverse()) this.#visit(link.node.right, link, top.scope);
  }

  #decorators(node: { decorators?: ES.Decorator[] }, path: Path, scope: Scope): void {
    if (node.decorators) for (const decorator of node.decorators) this.#visit(decorator, path, scope);
  }

  #function(node: FunctionNode, path: Path, scope: Scope): void {
    let outer = scope;
    if (node.type === "FunctionDeclaration") this.#declare(node.id, "function", scope, path);
    else if (node.id) this.#declare(node.id, "function", (outer = new Scope(node, scope, false)), path);

    const inner = this.#open(node, outer, true);
    const declaring = parameterOf(path, inner);
    for (const parameter of node.params) {
      this.#decorators(parameter, path, scope);
      this.#pattern(parameter, path, inner, declaring);
    }
    this.#visit(node.body, path, inner);
  }

  #variables(node: ES.VariableDeclaration, path: Path, scope: Scope): void {
    const kind = node.declare ? "ambient" : node.kind === "var" || node.kind === "let" ? node.kind : "const";
    const into = kind === "var" ? scope.owner : scope;
    const around = path.parent?.node.type;
    const exposed =
      into.node.type === "TSModuleBlock"
        ? around === "ExportNamedDeclaration"
        : into.node.type === "Program" && into.node.sourceType !== "module";

    for (const declarator of node.declarations) {
      const declaration = { node: declarator, parent: path, scope };
      const writes =
        kind === "var" &&
        (declarator.init !== null || around === "ForInStatement" || around === "ForOfStatement");
      this.#pattern(declarator.id, declaration, scope, { kind, into, declaration, writes, exposed });
      this.#visit(declarator.init, declaration, scope);
    }
  }

  #pattern(node: Node | null, parent: Path, scope: Scope, declaring: Declaring | undefined): void {
    if (!node) return;
    this.#noteTypes(node);
    if (node.type === "Identifier") {
      if (!declaring || declaring.writes) this.#writes.push({ node, parent, scope });
      if (!declaring) return this.#visit(node, parent, scope);
      this.#declare(node, declaring.kind, declaring.into, declaring.declaration);
      if (declaring.exposed)
        declaring.into.declare(node.name, declaring.kind, parent).writtenElsewhere = true;
      return;
    }

    const path = { node, parent, scope };
    switch (node.type) {
      case "ArrayPattern":
        return node.elements.forEach((element) => this.#pattern(element, path, scope, declaring));
      case "ObjectPattern":
        return node.properties.forEach((property) => this.#pattern(property, path, scope, declaring));
      case "Property":
        if (keyName(node.key, node.computed) === MARKER_NAME) this.#found.mentions.push(path);
        if (node.computed) this.#visit(node.key, path, scope);
        return this.#pattern(node.value, path, scope, declaring);
      case "AssignmentPattern":
        this.#pattern(node.left, path, scope, declaring);
        return this.#visit(node.right, path, scope);
      case "RestElement":
        return this.#pattern(node.argument, path, scope, declaring);
      case "TSParameterProperty":
        return this.#pattern(node.parameter, path, scope, declaring);
      default:
        return isWrapper(node)
          ? this.#pattern(node.expression, path, scope, declaring)
          : this.#visit(node, parent, scope);
    }
  }
}

function parameterOf(declaration: Path, into: Scope): Declaring {
  return { kind: "parameter", into, declaration, writes: false, exposed: false };
}

/** `<div>` and `<my-tag>` name no variable. */
export function isIntrinsicTag(tag: ES.JSXIdentifier): boolean {
  return /^[a-z]|-/.test(tag.name);
}

/** `eval` can assign to any variable in sight, and a script's `arguments` to the parameters. */
function noteHiddenWrites({ node, scope }: Reference, program: ES.Program): void {
  const isEval = node.name === "eval";
  if (!isEval && (node.name !== "arguments" || program.sourceType === "module")) return;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const binding of outer.bindings?.values() ?? []) {
      if (isEval || binding.kind === "parameter") binding.writtenElsewhere = true;
    }
  }
}
