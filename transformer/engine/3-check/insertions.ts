// Places the probes of a function among its statements, which stay as they are.
import type * as ES from "oxc-parser";
import { withoutParentheses } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import { type Code, type Edit, inOrder, insertion, splice } from "../4-print/code.js";
import { between, itself } from "../sorted.js";
import type { CheckedFunction } from "./checked-function.js";
import { startWithCast } from "./copies.js";
import { declaratorOf } from "./feedback.js";
import { withOperand } from "./literals.js";
import { aroundBody } from "./loops.js";
import { deadBranch, probesIn } from "./probes.js";
import { withRole } from "./roles.js";
import { stopAfter } from "./stops.js";

/** A function's body, with its probes. */
export function withProbes(fn: CheckedFunction, body: ES.FunctionBody | ES.Expression): Code {
  if (body.type === "BlockStatement") {
    const inserter = new Inserter(fn);
    inserter.list(body.body, body.start + 1);
    // Insertions at one place keep their order.
    const edits = [...inserter.edits, ...fn.copies.replacements];
    return splice(body, inOrder(edits));
  }

  // TypeScript reports a wrong expression body at that expression, unless a parameter has a type.
  const place = withoutParentheses(body);
  const hasTypedParameter = fn.path.node.params.some(
    (parameter) => "typeAnnotation" in parameter && parameter.typeAnnotation,
  );
  const copy = fn.copies.of(body);
  const located = hasTypedParameter ? "" : fn.expected(["(", copy, ")"], place, "body");
  const probes = [probesIn(fn, body), fn.isInCopy ? "" : [located, fn.lost.atReturn(body, copy)]];
  const text = splice(body, fn.copies.replacements);
  const cast = fn.copies.castBefore(body);
  const keyword = withRole({ kind: "stands for", place }, "return");
  return ["{\n", deadBranch(probes), keyword, cast ? [" (", cast, text, ")"] : [" ", text], "}"];
}

class Inserter {
  readonly edits: Edit[] = [];
  readonly #fn: CheckedFunction;
  readonly #watchesReturns: boolean;
  #stops = 0;

  constructor(fn: CheckedFunction) {
    this.#fn = fn;
    this.#watchesReturns = fn.lost.watchesReturns && !fn.isInCopy;
  }

  /** A probe goes right after the previous token, so that comments stay with their statement. */
  list(statements: readonly ES.Statement[], start: number): void {
    let [position, stops] = [start, this.#stops];
    for (const statement of statements) {
      if (stops < this.#stops) this.#fn.afterStops.add(statement.start);
      stops = this.#stops;
      if (this.#concerns(statement)) {
        const probes = this.#ahead(statement);
        if (probes) this.#insert(position, [";\n", deadBranch(probes)]);
        this.#inside(statement, []);
      }
      position = statement.end;
    }
  }

  #concerns(node: ES.Statement): boolean {
    const { analysis } = this.#fn;
    if (analysis.holdsMarker(node)) return true;
    return (
      this.#watchesReturns && between(analysis.survey.valueReturns, node.start, node.end, itself).length > 0
    );
  }

  #insert(position: number, code: Code): void {
    this.edits.push(insertion(position, code));
  }

  #probes(...parts: (ES.Node | null)[]): Code | undefined {
    return parts.some((part) => this.#fn.analysis.holdsMarker(part))
      ? parts.map((part) => probesIn(this.#fn, part))
      : undefined;
  }

  /** The probes for the markers that run when the statement is entered. */
  #ahead(node: ES.Statement): Code | undefined {
    switch (node.type) {
      case "BlockStatement":
      case "TryStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        return undefined;
      case "LabeledStatement":
        return this.#ahead(node.body);
      case "IfStatement":
        return this.#probes(node.test);
      case "ForInStatement":
      case "ForOfStatement":
        return this.#probes(node.right);
      case "WithStatement":
        return this.#probes(node.object);
      case "SwitchStatement":
        return this.#probes(node.discriminant, ...node.cases.map((clause) => clause.test));
      case "ForStatement":
        return this.#probes(node.init);
      case "ReturnStatement": {
        const { argument } = node;
        const watch =
          this.#watchesReturns && argument && this.#fn.lost.atReturn(argument, this.#fn.copies.of(argument));
        return watch ? [this.#probes(node) ?? "", watch] : this.#probes(node);
      }
      default:
        return this.#probes(node);
    }
  }

  #inside(node: ES.Statement, labels: readonly string[]): void {
    switch (node.type) {
      case "BlockStatement":
        return this.list(node.body, node.start + 1);
      case "LabeledStatement":
        return this.#inside(node.body, [...labels, node.label.name]);
      case "IfStatement":
        this.#body(node.consequent, undefined);
        return node.alternate ? this.#body(node.alternate, undefined) : undefined;
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement": {
        const [before, after] = aroundBody(this.#fn, node, labels);
        this.edits.push(...before);
        this.#body(node.body, undefined);
        return void this.edits.push(...after);
      }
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
        this.#inside(node.block, []);
        if (node.handler) this.#body(node.handler.body, this.#probes(node.handler.param));
        return node.finalizer ? this.#inside(node.finalizer, []) : undefined;
      case "VariableDeclaration":
        return node.declarations.forEach((declarator) => this.#feedBack(declarator));
      case "ExpressionStatement": {
        const stop = stopAfter(this.#fn, node);
        if (stop) this.#stops++;
        return stop ? this.#insert(node.end, stop) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** A statement that stands alone gets braces to hold its probes, after those of its `head`. */
  #body(node: ES.Statement, head: Code | undefined): void {
    const isConcerned = this.#concerns(node);
    const own = isConcerned ? this.#ahead(node) : undefined;
    const needsBraces = head !== undefined || own !== undefined;
    if (needsBraces)
      this.#insert(startWithCast(this.#fn.analysis, node), ["{\n", deadBranch([head ?? "", own ?? ""])]);
    if (isConcerned) this.#inside(node, []);
    if (needsBraces) this.#insert(node.end, "}");
  }

  /** `const page = «U(result), [] = [»U(load(cursor))«]»`: see feedback.ts. */
  #feedBack(declarator: ES.VariableDeclarator): void {
    const { analysis, copies, fedBack, variables } = this.#fn;
    const edits = [...fedBack]
      .filter((marker) => declaratorOf(marker) === declarator)
      .map((marker) => withOperand(analysis, marker, variables.get(marker) ?? ""));
    const { init } = declarator;
    if (!init || edits.length === 0) return;
    this.#insert(startWithCast(analysis, init), [copies.of(init, edits), ", [] = ["]);
    this.#insert(init.end, "]");
  }
}
