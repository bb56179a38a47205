// Random function bodies with markers in every position. A marker is written «operand», and
// `spellings.js` turns that into real text. `world.js` defines the names that the programs use.
import fc from "fast-check";

/** In a form, each of these letters after a `%` stands for a generated part. */
const PARTS = {
  e: "expression",
  s: "statement",
  t: "target",
  p: "assignmentPattern",
  b: "bindingPattern",
  c: "chain",
  l: "loopBody",
  h: "handler",
};

const LEAVES = [
  "a",
  "b",
  "own",
  "fixed",
  "o",
  "o",
  "first",
  "this",
  "arguments[1]",
  "0",
  "1",
  "2",
  '"s"',
  "null",
  "undefined",
  "x",
  "y",
  "t(#)",
  "t(#)",
  "bump()",
  "(own = t(#))",
  "own++",
  "[]",
  "(() => 1)",
  "(class {})",
  "(class { static s = t(#); })",
  "shared.value",
  "«r(#, o)»",
  "«r(#, o)»",
  "«r(#, t(#))»",
  "«r(#, 1)»",
  "«r(#, 0)»",
  "«r(#, null)»",
  "«r(#, bump())»",
  "«reused(#)»",
  "«given»",
];

const OPERATORS = ["+", "-", "**", "<", "===", "in", "&&", "&&", "||", "||", "??", "??"];
const ASSIGNMENTS = ["=", "=", "+=", "-=", "**=", "&&=", "||=", "??="];

const EXPRESSIONS = [
  ...Array(6).fill("«r(#, %e)»"),
  "«(%e, r(#, o))»",
  "«(%e ? r(#, 1) : given)»",
  "‹r(#, %e)›",
  ...Array(3).fill("⟪r(#, %e)¦%h⟫"),
  "⟪given¦%h⟫",
  ...OPERATORS.map((operator) => `(%e ${operator} %e)`),
  "(%e + %e * %e - %e)",
  "(%e && %e || %e && %e)",
  "(%e ?? %e ?? %e)",
  "(%e ? %e : %e)",
  "(%e ? %e : %e ? %e : %e)",
  "(%e, %e)",
  ...ASSIGNMENTS.map((operator) => `(%t ${operator} %e)`),
  "(%t++)",
  "(--%t)",
  "(%p = %e)",
  "(%p = pair(%e, %e))",
  "(!%e)",
  "(typeof %e)",
  "(typeof(%e, missing))",
  "(void %e)",
  "(- %e)",
  "(delete o[%e])",
  "(delete (%e, o.p))",
  "(delete «r(#, 1)»)",
  "(delete %c.p)",
  "(delete %c?.[%e])",
  "log(%e, %e)",
  "log(...pair(%e, %e), %e)",
  "o(%e, %e)",
  "o.m(%e)",
  "o[%e](%e, ...o, %e)",
  "(o.m)(%e)",
  "(%e)(%e)",
  "(%e).m(%e)",
  "(%e, o.m)(%e)",
  "a(%e)",
  "new o(%e, %e)",
  "new (%e)(%e)",
  "new o[%e](%e)",
  "new o.m`${%e}`(%e)",
  "(%e).p",
  "(%e)[%e]",
  "super.m(%e)",
  "super[%e]",
  "(%c)",
  "(%c)",
  "(%c)",
  "(%c.m)(%e)",
  "(%c?.[%e])(%e)",
  "(%c?.[%e])?.(%e)",
  "(%c?.m)`${%e}`",
  "[%e, , %e]",
  "[...o, %e, ...pair(%e, 1)]",
  "`a${%e}b${%e}`",
  "o.m`a${%e}b${%e}`",
  "log`${%e}`",
  "(%e)`${%e}`",
  "({ p: %e, own, a, q: %e })",
  "({ ...%e, [%e]: %e, get g() { return 1; }, z: %e })",
  "({ __proto__: %e, [%e]() {}, p: %e })",
  "(class extends (%e, Object) { static [%e] = t(#); [%e]() {} })",
  "(class K extends «r(#, log(() => K.s) && Object)» { static s = #; })",
  "AWAIT(%e)",
  "NESTED(%e)",
  "callLater(() => own)",
];

const CHAINS = [
  "o?.p",
  "(%e)?.p",
  "o.n?.p",
  "%c.p",
  "%c?.[%e]",
  "%c[%e]",
  "%c.m(%e)",
  "%c?.m(%e)",
  "%c.m?.(%e)",
  "%c?.(%e)",
  "o.n?.(%e)",
  "a?.(%e)",
  "%c.result(#)⟦⟧",
  "%c.n?⟦⟧",
  "%c.result(#)?⟦⟧(%e)",
];
const TARGETS = ["a", "own", "own", "o.p", "o.n", "o[%e]", "(%e).p", "(%e)[%e]", "(own)", "super.p"];

const patterns = (nested, one, other) => [
  `[${one} = %e, ${other}]`,
  `[${one}, , ${other} = %e]`,
  `[${one} = %e, ...${other}]`,
  `{ u: ${one} = %e, p: ${other} }`,
  `{ p: ${one}, [%e]: ${other} = %e }`,
  `{ [%e]: ${one} = %e, ...${other} }`,
  `{ u: ${one} = %e, ...${other} }`,
  ...nested,
];
const ASSIGNMENT_PATTERNS = patterns(
  ["[%p = %e, %t]", "{ p: %p, u: %t = %e }", "{ a = %e, own = %e }"],
  "%t",
  "%t",
);
const BINDING_PATTERNS = patterns(
  [
    "[{ u: x = %e }, y]",
    "[x = %e, { p: y }]",
    "{ p: [x = %e], u: y = %e }",
    "[...[x, y = %e]]",
    "{ x = %e, y = %e }",
  ],
  "x",
  "y",
);

const STATEMENTS = [
  ...Array(4).fill("%e;"),
  "log(%e);",
  "return %e;",
  "throw %e;",
  "return %e ? %e : %e;",
  "%e && %e;",
  "%t ??= %e;",
  "%t += %e;",
  "%e, %e;",
  "{ %s %s }",
  "{ a = %e\nown += %e\no.p = %e\n}",
  ...["const", "let"].flatMap((kind) => [
    `{ ${kind} x = %e, y = %e; log(x, y); %s }`,
    `{ ${kind} %b = %e; log(x, y); }`,
    `{ ${kind} %b = pair(undefined, %e); log(x, y); }`,
  ]),
  "var v = %e, w = %e;",
  "var { u: v = %e, ...w } = %e;",
  "var [v = %e, w = %e] = o;",
  "if (%e) %s",
  "if (%e) %s else %s",
  "if (%e) %s else if (%e) %s else %s",
  "named#: { %s if (%e) break named@; %s }",
  "while (%e, fuel()) %l",
  "while (fuel() && %e) %l",
  "do %l while (%e, fuel());",
  "for (%e; fuel() && %e; %e) %l",
  "for (; fuel(); %e) %l",
  "for (let x = %e, y = 0; y < 2 && fuel(); y++, %e) { callLater(() => y); %l }",
  "for (let y = «r(#, 0)»; «r(#, y < 2)» && fuel(); y += «r(#, 1)») { callLater(() => y); %l }",
  "for (const %b = pair(undefined, 1); fuel(); ) %l",
  "for (var v = %e; fuel(); %e) %l",
  "outer#: for (let y = %e; fuel(); %e) for (;;) { %s continue outer@; }",
  "for (const x of pair(%e, %e)) %l",
  "for (const x in %e) %l",
  "for (let %b of pair(o, pair(undefined, 1))) { log(x, y); %l }",
  "for (%t of o) %l",
  "for (%p of pair(o, o)) %l",
  "switch (%e) { case %e: %s default: %s case %e: %s break; case 1: %s }",
  "switch (1) { case %e: let x = 5; case «r(#, inner())»: log(#); function inner() { return 1; } }",
  "try { %s } catch { %s }",
  "try { %s } catch (x) { log(x); } finally { %s }",
  "try { throw o; } catch (%b) { log(x, y); %s }",
  "{ class C extends (%e, Object) { static [%e]() {} } log(C); }",
];
/** A handler's body has no generated part, since a marker there would be the handler's own. */
const HANDLERS = [
  "log",
  "(0, o.m)",
  "(0, %e, log)",
  "(%e ? log : o)",
  "() => t(#)",
  "(e) => log(e, this, own)",
  "(e, failure) => (log(e), own++, failure)",
  "(given, own) => [given, own]",
  "({ code }, failure) => ({ code, failure })",
  "(e = t(#), ...rest) => [e, rest]",
  "(e) => { e = [e]; callLater(() => e); }",
  "(e) => { if (t(#)) return e; throw e }",
  "() => { let a = #, given = a; try { return log(given); } finally { bump(); } }",
  "() => { var own = #; return own; }",
  "() => { named: for (;;) break named; }",
  "function (e) { return [e, arguments.length]; }",
  "ASYNC (e) => AWAIT(log(e))",
  "ASYNC (e) => { AWAIT(t(#)); throw e; }",
  "(e) => LATER(e)",
  "(e) => { return LATER(e); }",
];

const LOOP_BODIES = [
  "%s",
  "{ %s %s }",
  "{ if (%e) continue; %s }",
  "{ %s if (%e) break; }",
  "{ const own = #; log(own); }",
  "{ log(#) }",
  "{}",
  ";",
];

const grammar = fc.letrec((tie) => {
  const fill = (form) => {
    const [first, ...rest] = form.split("%");
    if (rest.length === 0) return fc.constant(form);
    return fc
      .tuple(...rest.map((piece) => tie(PARTS[piece[0]])))
      .map((parts) => first + parts.map((part, index) => part + rest[index].slice(1)).join(""));
  };
  const choice = (depthIdentifier, maxDepth, simplest, forms) =>
    fc.oneof(
      { depthIdentifier, maxDepth, depthSize: "medium", withCrossShrink: true },
      { arbitrary: simplest, weight: 1 },
      { arbitrary: fc.oneof(...forms.map(fill)), weight: 3 },
    );

  return {
    expression: choice("expression", 4, fc.constantFrom(...LEAVES), EXPRESSIONS),
    chain: choice("expression", 5, fc.constantFrom("o?.p", "o.n?.p"), CHAINS),
    target: choice("expression", 4, fc.constantFrom("a", "own", "o.p"), TARGETS),
    assignmentPattern: choice("expression", 4, fc.constant("[own = «r(#, 1)»]"), ASSIGNMENT_PATTERNS),
    bindingPattern: fc.oneof(...BINDING_PATTERNS.map(fill)),
    statement: choice("statement", 2, fill("log(%e);"), STATEMENTS),
    handler: fc.oneof(...HANDLERS.map(fill)),
    loopBody: fc.oneof(...LOOP_BODIES.map(fill)),
  };
});

/** Each `#` becomes a number of its own. A label's `@` becomes the number of the nearest open label. */
function numbered(body) {
  let count = 0;
  const open = [];
  return body.replace(/(named|outer)#|[#@]/g, (token, label) => {
    if (token === "@") return open.pop();
    if (label) open.push(count + 1);
    return (label ?? "") + ++count;
  });
}

export const programs = fc.record({
  body: fc
    .array(grammar.statement, { minLength: 1, maxLength: 2 })
    .map((statements) => numbered(statements.join("\n"))),
  isAsync: fc.boolean(),
  spelling: fc.constantFrom("call", "method", "try", "question"),
});
