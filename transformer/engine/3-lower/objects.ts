//   { a, [k]: f(), ...s, b: U(r) }  →  each part saved in order; then { a: _a, [_key]: _t1, ..._fields, b: _r1.value }
//
// Building a first half and spreading it into a second would run getters, and lose `super`.
import type * as ES from "oxc-parser";
import { isAnonymous, keyName, unwrap } from "../1-parse/ast.js";
import { type Code, edit } from "../4-print/code.js";
import { quote } from "./keys.js";
import { type Keeper, keepFields, keepKey, type Operand, withOperands } from "./operands.js";
import type { Output } from "./output.js";
import { keep, named, type Value } from "./temporaries.js";

export function lowerObject(out: Output, node: ES.ObjectExpression): Value {
  return withOperands(out, node, node.properties.flatMap(operandsOf));
}

function operandsOf(property: ES.ObjectPropertyKind): Operand[] {
  if (property.type === "SpreadElement") return [{ node: property.argument, keeper: keepFields }];
  const { key, value, computed, shorthand } = property;
  const name = keyName(key, computed);

  if (shorthand) {
    // `{ __proto__ }` makes a property, where `{ __proto__: x }` sets the prototype.
    const label = name === "__proto__" ? '["__proto__"]' : (name ?? "");
    return [{ node: value, replace: (code) => edit(property, [label, ": ", code]) }];
  }
  if (!computed)
    return [
      {
        node: value,
        keeper: name === "__proto__" || !isAnonymous(value) ? undefined : keepNamed(() => quote(name ?? "")),
      },
    ];

  let keptKey: Code = "";
  const keeper: Keeper = (out, unkept, window) => {
    const kept = keepKey(out, unkept, window);
    keptKey = kept.code;
    return kept;
  };
  return [
    { node: key, keeper },
    { node: value, keeper: isAnonymous(value) ? keepNamed(() => keptKey) : undefined },
  ];
}

/** An anonymous class is saved, since defining it can run code, but is still named by its key. */
export function keepNamed(key: () => Code): Keeper {
  return (out, value, window) =>
    keep(out, unwrap(value.node).type === "ClassExpression" ? named(value, key()) : value, window);
}
