import { type FunctionNode, keyName } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { hasOverloads } from "../2-analyze/marks.js";
import type { Path } from "../2-analyze/scope.js";

/** Finds how a function whose return type is inferred can name itself. */
export class SelfReferences {
  readonly #analysis: Analysis;
  #usedNames: ReadonlySet<string> | undefined;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  /** An expression for the function at `marker`, if there is one that hides no "never used" report. */
  of(fn: Path<FunctionNode>, marker: Marker): string | undefined {
    const { node, parent } = fn;
    if (!parent || this.#analysis.declaresReturnType(fn)) return undefined;
    const declaredAt = (name: string, declaration: Path): string | undefined =>
      marker.path.scope.resolve(name)?.declaration.node === declaration.node ? name : undefined;

    if (hasOverloads(fn)) return undefined;
    if (node.id) return declaredAt(node.id.name, fn);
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
        if (holder.kind !== "method" || holder.computed) return undefined;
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
}
