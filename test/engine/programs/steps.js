// Random modules of local steps that call each other, for the `fuse` option.
import fc from "fast-check";
import { programs } from "./grammar.js";
import { bodyWithMarkers, LOCALS } from "./spellings.js";

/** `B` is a generated body, and `N` the next step, or at times any step. */
const ENDINGS = [
  "B return ok(a);",
  "B return ok(«N(#)»);",
  "B return t(#) ? ok(() => 1) : r(#, own);",
  "B return own > 3 ? N(#) : (ok([«N(#)», «N(#)»],));",
  "B return N(#);",
  "B return t(#) === 0 ? err(own) : ok(«N(#)»);",
  "B if (t(#)) return ok(); if (t(#)) return;",
  "B if (t(#)) return ok(r(#, 1)); return ok(own, log(#));",
  "B if (t(#)) return reused(#); return t(#), ok(b);",
  "try { B return t(#) ? r(#, 1) : ok(«N(#)»); } finally { «N(#)»; }",
  "try { B «N(#)»; return ok(#); } finally { log(N(#)); }",
  "try { try { B return r(#, 1); } finally { if (t(#)) throw o; } } catch { return ok(«N(#)»); }",
  "each: for (const item of { [Symbol.iterator]: () => ({ next: () => ({ done: !fuel() }), return: /* @do */ () => [«N(#)»] }) }) { B if (t(#)) continue each; «N(#)»; if (t(#)) return function () {}; } return ok(#);",
  "B return ⟪N(#)¦(e, failure) => (log(e), failure)⟫ ? ok(‹N(#)›) : ok(0);",
  "B if (t(#)) return ok(1); «N(#)»;for (const item of [1]) {«N(#)»;}«N(#)»;",
  "{ const ok = log; if (t(#)) return ok(1); } B return ok(2);",
];

const FORMS = [
  (name, body) => `function ${name}(first) {\n${body}\n}`,
  (name, body) => `function ${name}(first = t(0), ...rest) {\n${body}\n}`,
  (name, body) => `const ${name} = function (first) {\n${body}\n}`,
  (name, body) => `const ${name} = (first) => {\n${body.replaceAll("arguments[1]", "2")}\n};`,
  (name, body) => `const ${name} = function own(first) {\n${body}\n};`,
  (name, body) => `function ${name}(first) {\n${name} = (n) => r(n, "replaced");\n${body}\n}`,
  (name) => `const ${name} = (first) => first % 2 ? r(0, first) : ok({ first });`,
];

const step = fc.record({
  program: programs,
  ending: fc.constantFrom(...ENDINGS),
  form: fc.nat(FORMS.length - 1),
  recurses: fc.boolean(),
});

export const modules = fc.array(step, { minLength: 2, maxLength: 3 });

export function moduleText(steps) {
  let count = 100;
  const declarations = steps.map(({ program, ending, form, recurses }, index) => {
    const next =
      index + 1 < steps.length ? `step${index + 1}` : recurses ? "again" : form % 2 ? "leaf" : "strict";
    const generated = program.body
      .replaceAll("super", "o")
      .replace(/«r\((?=\d*[13579], )/g, `«${next}(`)
      .replace(/return (.*);$/gm, (whole, value) =>
        value.length % 2 && !value.includes(";") ? `return ok(${value});` : whole,
      );
    const body = ending
      .replace(/\bN\(/g, `${next}(`)
      .replaceAll("#", () => ++count)
      .replace(/\bB\b/, () => generated);
    return `// @do\n${FORMS[form](`step${index}`, `${LOCALS}\n${bodyWithMarkers({ ...program, body, isAsync: false })}`)}`;
  });
  return `import { err, ok } from "do-result";
const x = "outer x", y = "outer y";
function leaf(n, value = o) { return n % 3 ? ok(value) : r(n, value); }
const strict = (n, value = o) => (r(n).ok ? ok(value) : err(n));
function again(n) { return fuel() ? step0(n) : ok(o); }
${declarations.join("\n")}
// @do
function run() { return [unwrapOrReturn(step0(1)), step0.name, step0.length, step0.call(this, 2)]; }
`;
}
