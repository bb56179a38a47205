// An array pattern with a marker steps and closes its iterator by hand.
//
// Taking all the items first (`const [_1, _2] = items`) would be shorter. But the second item is
// fetched only after the first default has run, and a failure there closes the iterator early.
import type * as ES from "oxc-parser";
import { type Identifier, namesIn, type Node } from "../1-parse/ast.js";
import type { Reference } from "../2-analyze/findings.js";
import { at, block, type Code, joined, sourceOf } from "../4-print/code.js";
import type { Output } from "./output.js";
import { type ArrayPattern, bindElement, type Mode } from "./patterns.js";
import { save, slot, tight, type Value } from "./temporaries.js";

/** The names of the temporaries that track one iterator. */
interface Cursor {
  readonly iterator: string;
  readonly next: string;
  /** Also true while the iterator's own code runs: one that throws is not closed. */
  readonly done: string;
}

/** The steps stand in a `try` block, so `let` and `const` variables need a way out of it. */
export function destructureArray(out: Output, pattern: ArrayPattern, source: Value, mode: Mode): void {
  const cursor = openIterator(out, pattern, source);
  const names = mode === "let" || mode === "const" ? namesIn(pattern) : [];
  if (names.length === 0) return runSteps(out, pattern, cursor, mode, []);

  if (!reliesOnDeclaration(out, pattern, names)) {
    out.line(pattern, "let ", joined(names.map(sourceOf), ", "), ";");
    return runSteps(out, pattern, cursor, "assign", []);
  }
  const carriers = names.map((name) => ({ name: sourceOf(name), carrier: slot(out, name).code }));
  runSteps(
    out,
    pattern,
    cursor,
    mode,
    carriers.map(({ name, carrier }) => [carrier, " = ", name, ";"]),
  );
  out.line(
    pattern,
    `${mode} `,
    joined(
      carriers.map(({ name, carrier }) => [name, " = ", carrier]),
      ", ",
    ),
    ";",
  );
}

/**
 * Whether `let a;` ahead of the block would hide an error: an assignment to a constant, or a read
 * before initialization. The other way out, a second variable, is no good if a closure sees it.
 */
function reliesOnDeclaration(out: Output, pattern: ArrayPattern, names: readonly Identifier[]): boolean {
  const scope = out.analysis.scopeOf(pattern);
  const bindings = new Set(names.flatMap(({ name }) => scope.resolve(name) ?? []));
  const [first] = bindings;
  if (!first) return false;
  if (
    [...bindings].some(
      ({ kind, writes, writtenElsewhere }) => kind === "const" && (writes.length > 0 || writtenElsewhere),
    )
  )
    return true;

  const usesIn = (span: ES.Span): Reference[] =>
    out.analysis.referencesIn(span).filter((use) => {
      const binding = use.scope.resolve(use.node.name);
      return binding !== undefined && bindings.has(binding);
    });
  return usesIn(pattern).length > 0 && usesIn(first.scope.node).every((use) => use.scope.owner === out.scope);
}

function openIterator(out: Output, origin: Node, source: Value): Cursor {
  const cursor = {
    iterator: out.names.fresh("iterator"),
    next: out.names.fresh("next"),
    done: out.names.fresh("done"),
  };
  out.line(origin, `const ${cursor.iterator} = `, tight(source), `[${out.builtIn("Symbol")}.iterator]();`);
  out.line(origin, `const ${cursor.next} = ${cursor.iterator}.next;`);
  out.line(origin, `let ${cursor.done} = false;`);
  return cursor;
}

function runSteps(
  out: Output,
  pattern: ArrayPattern,
  cursor: Cursor,
  mode: Mode,
  last: readonly Code[],
): void {
  out.begin();
  for (const element of pattern.elements) {
    if (element === null) step(out, pattern, cursor, "if", undefined);
    else if (element.type === "RestElement")
      bindElement(out, element.argument, () => readRest(out, element, cursor), mode);
    else bindElement(out, element, () => readItem(out, element, cursor), mode);
  }
  out.lines(last);
  const steps = block(out.end());

  const { iterator, done } = cursor;
  const [error, close] = [out.names.fresh("error"), out.names.fresh("close")];
  const line = (text: string): Code => at(pattern, text);
  // An error from the pattern wins over one from closing.
  const onThrow = [
    line(`if (!${done}) try { ${done} = true; ${iterator}.return?.(); } catch {}`),
    line(`throw ${error};`),
  ];

  out.begin();
  out.line(pattern, `const ${close} = ${done} ? null : ${iterator}.return;`);
  out.begin();
  callIterator(out, pattern, close, iterator);
  out.endBlock(pattern, `if (${close} != null)`);
  out.endBlock(pattern, "try ", steps, ` catch (${error}) `, block(onThrow), " finally");
}

function readItem(out: Output, element: Node, cursor: Cursor): Value {
  const item = slot(out, element);
  step(out, element, cursor, "if", (value) => [item.code, ` = ${value};`]);
  return item;
}

function readRest(out: Output, element: Node, cursor: Cursor): Value {
  const rest = save(out, { code: "[]", node: element, form: "tight" }, "rest");
  step(out, element, cursor, "while", (value) => [rest.code, `.push(${value});`]);
  return rest;
}

function step(
  out: Output,
  origin: Node,
  cursor: Cursor,
  keyword: "if" | "while",
  take: ((value: string) => Code) | undefined,
): void {
  const { iterator, next, done } = cursor;
  out.begin();
  out.line(origin, `${done} = true;`);
  const result = callIterator(out, origin, next, iterator);
  out.begin();
  if (take) out.line(origin, take(`${result}.value`));
  out.line(origin, `${done} = false;`);
  out.endBlock(origin, `if (!${result}.done)`);
  out.endBlock(origin, `${keyword} (!${done})`);
}

/** Gives the name of what the method returned. */
function callIterator(out: Output, origin: Node, method: string, iterator: string): string {
  const result = out.names.fresh("step");
  const error = `new ${out.builtIn("TypeError")}("Iterator result is not an object")`;
  out.line(origin, `const ${result} = ${out.builtIn("Reflect")}.apply(${method}, ${iterator}, []);`);
  out.line(origin, `if (${out.builtIn("Object")}(${result}) !== ${result}) throw ${error};`);
  return result;
}
