import { type FunctionNode, keyName } from "../1-parse/ast.js";
import { isTypeScript } from "../1-parse/parse.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { overloadsOf } from "../2-analyze/marks.js";
import type { Path } from "../2-analyze/scope.js";
import { firstFrom, startOf } from "../sorted.js";

/** Finds how a function whose return type is inferred can name itself. */
export class SelfReferences {
  readonly #analysis: Analysis;
  #usedNames: ReadonlySet<string> | undefined;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  isInferred(fn: Path<FunctionNode>): boolean {
    return !fn.node.returnType && !this.#hasJsDocType(fn);
  }

  /** An expression for the function at `marker`, if there is one that hides no "never used" report. */
  of(fn: Path<FunctionNode>, marker: Marker): string | undefined {
    const { node, parent } = fn;
    if (!parent || !this.isInferred(fn)) return undefined;
    const declaredAt = (name: string, declaration: Path): string | undefined =>
      marker.path.scope.resolve(name)?.declaration.node === declaration.node ? name : undefined;

    if (node.id) {
      const statement = parent.node.type.startsWith("Export") ? parent : fn;
      return overloadsOf(statement).length > 0 ? undefined : declaredAt(node.id.name, fn);
    }
    const holder = parent.node;
    switch (holder.type) {
      case "VariableDeclarator": {
        const { id } = holder;
        const isExported = parent.parent?.parent?.node.type === "ExportNamedDeclaration";
        if (id.type !== "Identifier" || id.typeAnnotation || !(isExported || this.#isUsed(id.name)))
          return undefined;
        return declaredAt(id.name, parent);
      }
      case "MethodDefinition":
        if (holder.kind !== "method" || holder.computed || overloadsOf(parent).length > 0) return undefined;
        return holder.key.type === "Literal" ? undefined : `this.${this.#analysis.source.slice(holder.key)}`;
      case "PropertyDefinition": {
        const isOpen = !holder.typeAnnotation && holder.accessibility !== "private" && !holder.computed;
        return isOpen && holder.key.type === "Identifier" ? `this.${keyName(holder.key, false)}` : undefined;
      }
      default:
        return undefined;
    }
  }

  #isUsed(name: string): boolean {
    const { references, exportedNames } = this.#analysis.survey;
    this.#usedNames ??= new Set([...exportedNames, ...references.map(({ node }) => node.name)]);
    return this.#usedNames.has(name);
  }

  /** In JavaScript, one of the two comments before a function may declare its return type. */
  #hasJsDocType({ node }: Path): boolean {
    const { comments, settings } = this.#analysis;
    if (isTypeScript(settings.filename)) return false;
    const next = firstFrom(comments, node.start, startOf);
    return comments
      .slice(Math.max(0, next - 2), next)
      .some((comment) => /@(returns?|type)\b/.test(comment.value));
  }
}
