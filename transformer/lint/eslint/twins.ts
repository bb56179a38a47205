// Pairs each node of a file's real text with its twin in the check view, and gives rules the twins.
import type { Span } from "oxc-parser";
import type ts from "typescript";
import type { CheckView } from "../../engine/index.js";
import type { EsNode, Services } from "./host-parser.js";
import type { AddedCall } from "./literals.js";

/** `view` is that of the file which is being linted, if it has one. */
export function withTwins(
  typescript: typeof ts,
  ast: EsNode,
  services: Services,
  program: ts.Program,
  view: CheckView | undefined,
  calls: readonly AddedCall[],
): Services {
  const { esTreeNodeToTSNodeMap: toReal, tsNodeToESTreeNodeMap: fromReal } = services;
  const real = toReal.get(ast)?.getSourceFile();
  const viewed = real && program.getSourceFile(real.fileName);
  const twins = view && real && viewed ? pairs(typescript, view, real, viewed) : new Map<ts.Node, ts.Node>();
  const added = new Map<EsNode, ts.Node>();
  for (const { call, callee } of calls) {
    let twin = twinOf([call.arguments].flat()[0] as EsNode)?.parent;
    while (twin && !typescript.isCallExpression(twin)) twin = twin.parent;
    if (twin) added.set(call, twin).set(callee, twin.expression);
  }
  const fromTwin = new Map<ts.Node, EsNode | undefined>([
    ...[...twins].map(([node, twin]) => [twin, fromReal.get(node)] as const),
    ...[...added].map(([node, twin]) => [twin, node] as const),
  ]);

  function twinOf(node: EsNode): ts.Node | undefined {
    const own = added.get(node) ?? toReal.get(node);
    return (own && twins.get(own)) ?? own;
  }
  const nodeOf = (twin: ts.Node): EsNode | undefined => fromTwin.get(twin) ?? fromReal.get(twin);
  const checker = program.getTypeChecker();
  const at =
    (method: keyof ts.TypeChecker) =>
    (node: EsNode): unknown =>
      Reflect.apply(checker[method], checker, [twinOf(node)]);
  const helpers = {
    getContextualType: at("getContextualType"),
    getResolvedSignature: at("getResolvedSignature"),
    getSymbolAtLocation: at("getSymbolAtLocation"),
    getTypeAtLocation: at("getTypeAtLocation"),
    getTypeFromTypeNode: at("getTypeFromTypeNode"),
    getTypeOfSymbolAtLocation: (symbol: ts.Symbol, node: EsNode): unknown =>
      Reflect.apply(checker.getTypeOfSymbolAtLocation, checker, [symbol, twinOf(node)]),
  };
  return {
    ...services,
    ...helpers,
    program,
    esTreeNodeToTSNodeMap: { get: twinOf, has: (node) => twinOf(node) !== undefined },
    tsNodeToESTreeNodeMap: { get: nodeOf, has: (twin) => nodeOf(twin) !== undefined },
  };
}

/**
 * Twins are of one kind, and hold the same stretch of the source. What the view inserts only wraps the
 * user's nodes, so of several that fit, the innermost are paired.
 */
function pairs(
  typescript: typeof ts,
  view: CheckView,
  real: ts.SourceFile,
  viewed: ts.SourceFile,
): Map<ts.Node, ts.Node> {
  const { text } = view.analysis.source;
  const literals = view.analysis.allMarkers.filter(({ literal }) => literal).map(({ name }) => name);
  const keyOf = (node: ts.Node, { start, end }: Span): string => {
    // Neither a `try!` nor a `?` stands in the view, and a span's ends may hold white space.
    const from = literals.find((name) => name.start === start)?.end ?? start;
    const stretch = text.slice(from, end);
    return `${node.kind} ${end - stretch.trimStart().length} ${from + stretch.replace(/[\s?]+$/, "").length}`;
  };

  const candidates = new Map<string, ts.Node[]>();
  const note = (node: ts.Node): void => {
    const span = view.clip({ start: node.getStart(viewed), end: node.end });
    if (!span) return;
    typescript.forEachChild(node, note);
    const key = keyOf(node, span);
    candidates.set(key, [...(candidates.get(key) ?? []), node]);
  };
  typescript.forEachChild(viewed, note);

  const twins = new Map<ts.Node, ts.Node>([[real, viewed]]);
  const pair = (node: ts.Node): void => {
    typescript.forEachChild(node, pair);
    const twin = candidates.get(keyOf(node, { start: node.getStart(real), end: node.end }))?.shift();
    if (twin) twins.set(node, twin);
  };
  typescript.forEachChild(real, pair);
  // `try$` has no twin of its kind.
  for (const [node, twin] of twins)
    if (typescript.isCallExpression(node) && typescript.isCallExpression(twin) && !twins.has(node.expression))
      twins.set(node.expression, twin.expression);
  return twins;
}
