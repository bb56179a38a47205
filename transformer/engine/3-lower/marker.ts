//   U(step())  →  const _r1 = step(); if (!_r1.ok) return _failure(_r1);  and the value _r1.value
import type { Marker } from "../2-analyze/markers.js";
import { at, type Code, joined } from "../4-print/code.js";
import { hides, lowerHandler } from "./handler.js";
import { accessor } from "./keys.js";
import type { Output } from "./output.js";
import { bindingOf, isFixed, save, type Value } from "./temporaries.js";

/** `operand` is the marker's operand, lowered. */
export function lowerMarker(out: Output, marker: Marker, operand: Value): Value {
  const { library, keys, handler, name: place } = marker;
  const result = nameOf(out, operand, handler);
  const { guards } = out.file;
  const about = (test: string): string => test.replaceAll("$", () => result);
  const isGuarded = out.analysis.settings.guard;
  const isApart = isGuarded && guards.isApart(out.fn);
  const test = about(isApart ? library.isFailure : library.notSuccess);
  const guarded = isGuarded && !isApart ? `${guards.nameFor(library)}(${result})` : result;
  if (handler) lowerHandler(out, marker, handler, { test, name: result, guarded });
  else out.line(place, `if (${test}) `, at(place, `return ${guarded};`));
  if (isApart) out.line(place, `if (${about(library.notSuccess)}) ${guards.refusal(library, result)}`);

  const value = at(place, `${result}.${library.valueField}`);
  const { node } = marker.path;
  if (keys.length === 0) return { code: value, node, form: "unwrapped" };
  return {
    code: [
      "[",
      joined(
        keys.map((key) => [value, accessor(key)]),
        ", ",
      ),
      "]",
    ],
    node,
    form: "tight",
  };
}

/** A variable serves as it is, even one that changes: nothing but a handler runs between these reads of it. */
function nameOf(out: Output, operand: Value, handler: Marker["handler"]): string {
  const { node, form } = operand;
  if (form === "source" && node.type === "Identifier" && bindingOf(out, node)) {
    if (!handler || (isFixed(out, node, handler) && !hides(out, handler, node.name))) return node.name;
  }
  return nameIn(save(out, operand, "r").code);
}

function nameIn(code: Code): string {
  if (typeof code === "string") return code;
  if ("kind" in code && code.kind === "generated") return code.text;
  throw new Error("do-result bug: a temporary is not a name");
}
