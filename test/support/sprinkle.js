// Puts markers into real code without changing what it does.
import { parseSync, visitorKeys } from "oxc-parser";

const FUNCTIONS = /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression)$/;
const NO_RETURN_FROM =
  /^(PropertyDefinition|AccessorProperty|StaticBlock|Decorator|TSEnumBody|TSModuleBlock|WithStatement)$/;
const VALUES =
  /^(Identifier|Literal|TemplateLiteral|(This|Array|Object|Member|Call|New|Binary|Logical|Conditional|Assignment|Unary|Update|Await|Chain|Sequence)Expression)$/;
const VALUE_FIELDS =
  /^(arguments|elements|expressions|init|test|update|right|left|consequent|alternate|argument|object|discriminant|expression|value|property|body)$/;

/** Calls `visit(node, parent, field, fn)`, where `fn` is the function that a marker there would return from. */
function walk(source, filename, visit) {
  const pending = [[parseSync(filename, source).program]];
  while (pending.length > 0) {
    const [node, parent, field, fn] = pending.pop();
    if (visit(node, parent, field, fn) === "skip") continue;
    const canReturn =
      FUNCTIONS.test(node.type) && !node.generator && !/^(constructor|set)$/.test(parent.kind);
    const isMember =
      /^(MethodDefinition|Property)$/.test(parent?.type) &&
      field === "value" &&
      (parent.method || parent.kind !== "init");
    for (const key of visitorKeys[node.type].filter((name) => !/^(type|returnType)/.test(name))) {
      let inner = NO_RETURN_FROM.test(node.type) ? undefined : fn;
      if (FUNCTIONS.test(node.type))
        inner = canReturn && key === "body" ? { node, start: (isMember ? parent : node).start } : undefined;
      for (const child of [node[key]].flat()) if (child) pending.push([child, node, key, inner]);
    }
  }
}

/** Of two texts for one offset, the one with the lower `order` comes first. */
function insert(source, insertions) {
  const sorted = insertions.toSorted((a, b) => a.at - b.at || a.order - b.order);
  return (
    sorted.map(({ at, text }, index) => source.slice(sorted[index - 1]?.at ?? 0, at) + text).join("") +
    source.slice(sorted.at(-1)?.at ?? 0)
  );
}

function isPlainValue(node, parent, field) {
  if (!VALUES.test(node.type) || !VALUE_FIELDS.test(field) || parent.directive || parent.shorthand)
    return false;
  if (field === "property") return parent.computed;
  if (field === "left") return /^(Binary|Logical)Expression$/.test(parent.type);
  return (
    !/^(UpdateExpression|ParenthesizedExpression|TS.*)$/.test(parent.type) &&
    !/^(delete|typeof)$/.test(parent.operator)
  );
}

/** Marks the functions, and turns every `every`th expression `E` in them into `unwrapOrReturn(succeed(E))`. */
export function wrapExpressions(source, filename, every) {
  const [insertions, marked, links] = [[], new Set(), new Set()];
  let [seen, markers] = [0, 0];
  walk(source, filename, (node, parent, field, fn) => {
    if (node.type.endsWith("Pattern") || (field === "callee" && parent.type === "NewExpression"))
      return "skip";
    // A link of an optional chain cannot be wrapped: that would end the chain.
    if (
      parent?.type === "ChainExpression" ||
      (links.has(parent) && /^(object|callee|expression)$/.test(field))
    )
      links.add(node);
    if (!fn || links.has(node) || !isPlainValue(node, parent, field) || ++seen % every !== 0)
      return undefined;
    const length = node.end - node.start;
    insertions.push(
      { at: node.start, text: " unwrapOrReturn(succeed((", order: 1e9 - length },
      { at: node.end, text: ")))", order: length - 1e9 },
    );
    if (!marked.has(fn.node)) insertions.push({ at: fn.start, text: "/* @do */", order: 1e9 });
    marked.add(fn.node);
    markers++;
    return undefined;
  });
  return { text: insert(source, insertions), markers };
}

/** Marks the functions that have a block, and starts each with `statement`. Adds no line. */
export function startFunctionsWith(source, filename, statement) {
  const insertions = [];
  walk(source, filename, (node, parent, field, fn) => {
    if (node !== fn?.node.body || node.type !== "BlockStatement") return;
    insertions.push(
      { at: fn.start, text: "/* @do */ ", order: 1 },
      { at: node.start + 1, text: statement, order: 0 },
    );
  });
  return { text: insert(source, insertions), markers: insertions.length / 2 };
}
