// Takes the marker's import out once nothing uses it, or bundlers and `noUnusedLocals` would report it.
import type * as ES from "oxc-parser";
import { keyName } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { contains } from "../2-analyze/scope.js";
import { type Edit, edit } from "../4-print/code.js";
import { libraryOfModule } from "../libraries.js";
import { MARKER_NAME } from "../spellings.js";

const QUERIED = /\btypeof\s+([\w$]+)/g;
const QUALIFIED = /\btypeof\s+([\w$]+)|([\w$]+)\.(?!unwrapOrReturn)/g;

export function withoutMarkerImports(analysis: Analysis): Edit[] {
  const { program, source } = analysis;
  const modular = program.body.filter(({ type }) => /^(?:Import|Export)/.test(type));
  let left = modular.length;
  return modular.flatMap((node) => {
    const unused =
      node.type === "ImportDeclaration" ? node.specifiers.filter((each) => isSpent(analysis, each)) : [];
    if (node.type !== "ImportDeclaration" || unused.length === 0) return [];
    if (unused.length < node.specifiers.length)
      return unused
        .filter(({ type }) => type === "ImportSpecifier")
        .map((each) => withoutSpecifier(analysis, each, unused.length === 1));
    // Another module may have effects, and the last import is what makes the file a module.
    if (!libraryOfModule(node.source.value) || --left === 0)
      return edit({ start: node.start, end: node.source.start }, "import {} from ");
    const [rest = ""] = /^[ \t]*\r?\n/.exec(source.text.slice(node.end, node.end + 80)) ?? [];
    const endsBare = node !== program.body[0] && source.text[source.beforeSpace(node.start) - 1] !== ";";
    return edit(
      { start: node.start, end: node.end + rest.length },
      endsBare && /^\s*[([`]/.test(source.text.slice(node.end, node.end + 80)) ? ";" : "",
    );
  });
}

/** Whether it gave the marker, and every use of it is a marker's callee. */
function isSpent(
  { survey, allMarkers, source, literalsFollow }: Analysis,
  specifier: ES.ImportDeclarationSpecifier,
): boolean {
  const { name } = specifier.local;
  const isMarker = specifier.type === "ImportSpecifier" && keyName(specifier.imported, false) === MARKER_NAME;
  if (!isMarker && specifier.type !== "ImportNamespaceSpecifier") return false;
  const uses = survey.references.filter(
    ({ node, scope }) => node.name === name && scope.resolve(name)?.declaration.node === specifier,
  );
  const callees = allMarkers.flatMap(({ path, method }) => (method ? [] : path.node.callee));
  // Both lists are in the order of the text. The survey reads no types, so those are looked for in the text.
  let next = 0;
  const isCallee = (use: ES.Span): boolean => {
    while ((callees[next]?.end ?? Infinity) < use.end) next++;
    return contains(callees[next] ?? { start: 0, end: 0 }, use);
  };
  const inTypes = [...(survey.hasTypes ? source.text.matchAll(isMarker ? QUERIED : QUALIFIED) : [])];
  const isInType = inTypes.some(([, first, second]) => (first ?? second) === name);
  const isUsed = isMarker || uses.length > 0 || name === literalsFollow;
  return isUsed && !isInType && !survey.exportedNames.has(name) && uses.every(({ node }) => isCallee(node));
}

/** With its comma. The last one takes the comma before it, unless a neighbour that goes too has. */
function withoutSpecifier({ source }: Analysis, specifier: ES.Span, isAlone: boolean): Edit {
  const { text } = source;
  const after = skipTrivia(text, specifier.end);
  if (text[after] === ",")
    return edit({ start: specifier.start, end: after + 1 + text.slice(after + 1).search(/\S/) }, "");
  const comma = source.beforeSpace(specifier.start) - 1;
  return edit({ start: isAlone && text[comma] === "," ? comma : specifier.start, end: specifier.end }, "");
}
