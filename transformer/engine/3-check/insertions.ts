// Places the probes of a function among its statements, which stay as they are.
import type * as ES from "oxc-parser";
import { type Loop, withoutParentheses } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import { type Code, type Edit, edit, sourceOf, splice } from "../4-print/code.js";
import { type CheckedFunction, copyOf } from "./checked-function.js";
import { deadBranch, declared, probesIn, replayed } from "./probes.js";
import { withRole } from "./roles.js";

/** The edit that puts the probes into a function's body. */
export function withProbes(fn: CheckedFunction, body: ES.FunctionBody | ES.Expression): Edit {
  if (body.type === "BlockStatement") {
    const inserter = new Inserter(fn);
    inserter.list(body.body, body.start + 1);
    return edit(body, splice(body, inserter.edits));
  }

  // TypeScript reports a wrong expression body at that expression, unless a parameter has a type.
  const place = withoutParentheses(body);
  const hasTypedParameter = fn.path.node.params.some(
    (parameter) => "typeAnnotation" in parameter && parameter.typeAnnotation,
  );
  const located = hasTypedParameter ? "" : fn.expected(["(", copyOf(body), ")"], place);
  const keyword = withRole({ kind: "stands for", place }, "return");
  return edit(body, ["{\n", deadBranch([probesIn(fn, body), located]), keyword, " ", sourceOf(body), "}"]);
}

class Inserter {
  /** In the order of the text. */
  readonly edits: Edit[] = [];
  readonly #fn: CheckedFunction;

  constructor(fn: CheckedFunction) {
    this.#fn = fn;
  }

  /** A probe goes right after the previous token, so that comments stay with their statement. */
  list(statements: readonly ES.Statement[], start: number): void {
    let position = start;
    for (const statement of statements) {
      if (this.#holds(statement)) {
        const probes = this.#ahead(statement);
        if (probes) this.#insert(position, [";\n", deadBranch(probes)]);
        this.#inside(statement);
      }
      position = statement.end;
    }
  }

  #holds(node: ES.Node | null): boolean {
    return this.#fn.analysis.holdsMarker(node);
  }

  #insert(position: number, code: Code): void {
    this.edits.push({ start: position, end: position, code });
  }

  #probes(...parts: (ES.Node | null)[]): Code | undefined {
    return parts.some((part) => this.#holds(part))
      ? parts.map((part) => probesIn(this.#fn, part))
      : undefined;
  }

  /** The probes for the markers that run when the statement is entered. */
  #ahead(node: ES.Statement): Code | undefined {
    switch (node.type) {
      case "BlockStatement":
      case "TryStatement":
      case "DoWhileStatement":
        return undefined;
      case "LabeledStatement":
        return this.#ahead(node.body);
      case "IfStatement":
      case "WhileStatement":
        return this.#probes(node.test);
      case "ForInStatement":
      case "ForOfStatement":
        return this.#probes(node.right);
      case "WithStatement":
        return this.#probes(node.object);
      case "SwitchStatement":
        return this.#probes(node.discriminant, ...node.cases.map((clause) => clause.test));
      case "ForStatement": {
        const { init, test } = node;
        if (!init || !this.#holds(test)) return this.#probes(init, test);
        const started =
          init.type === "VariableDeclaration"
            ? declared(this.#fn, init, Infinity)
            : [probesIn(this.#fn, init), replayed(init)];
        return [started, probesIn(this.#fn, test)];
      }
      default:
        return this.#probes(node);
    }
  }

  #inside(node: ES.Statement): void {
    switch (node.type) {
      case "BlockStatement":
        return this.list(node.body, node.start + 1);
      case "LabeledStatement":
        return this.#inside(node.body);
      case "IfStatement":
        this.#body(node.consequent, undefined);
        return node.alternate ? this.#body(node.alternate, undefined) : undefined;
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
        return this.#loopBody(node);
      case "ForInStatement":
      case "ForOfStatement":
        return this.#body(node.body, this.#probes(node.left));
      case "SwitchStatement":
        for (const clause of node.cases) {
          const colon = skipTrivia(
            this.#fn.analysis.source.text,
            clause.test?.end ?? clause.start + "default".length,
          );
          this.list(clause.consequent, colon + 1);
        }
        return undefined;
      case "TryStatement":
        this.#inside(node.block);
        if (node.handler) this.#body(node.handler.body, this.#probes(node.handler.param));
        return node.finalizer ? this.#inside(node.finalizer) : undefined;
      default:
        return undefined;
    }
  }

  /** A statement that stands alone gets braces to hold its probes, after those of its `head`. */
  #body(node: ES.Statement, head: Code | undefined): void {
    const own = this.#holds(node) ? this.#ahead(node) : undefined;
    const needsBraces = head !== undefined || own !== undefined;
    if (needsBraces) this.#insert(node.start, ["{\n", deadBranch([head ?? "", own ?? ""])]);
    if (this.#holds(node)) this.#inside(node);
    if (needsBraces) this.#insert(node.end, "}");
  }

  /**
   * The test and the update of a loop see whatever any round has assigned. So does a `finally` around
   * the body, and unlike a `catch` it hides none of those assignments from the user's own `catch`.
   */
  #loopBody(node: Exclude<Loop, ES.ForInStatement | ES.ForOfStatement>): void {
    const update = node.type === "ForStatement" ? node.update : null;
    if (!this.#holds(node.test) && !this.#holds(update)) return this.#body(node.body, undefined);
    const probes = [
      probesIn(this.#fn, update),
      update ? replayed(update) : "",
      probesIn(this.#fn, node.test),
    ];
    this.#insert(node.body.start, "try {");
    this.#body(node.body, undefined);
    this.#insert(node.body.end, ["} finally {\n", deadBranch(probes), "}"]);
  }
}
