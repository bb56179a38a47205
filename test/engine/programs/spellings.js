// Writes a generated body out twice: with markers, and as the generator that defines their meaning.
// «r» is a marker, ‹r› one with the keys "p" and "q", and `chain⟦⟧` the method as a link of a chain.
// ⟪r¦h⟫ is a marker with a handler.

const MARKERS = {
  call: { "«": "unwrapOrReturn(", "»": ")", "‹": 'unwrapOrReturn("p", "q", ', "›": ")" },
  method: { "«": "(", "»": ").unwrapOrReturn()", "‹": "(", "›": ').unwrapOrReturn("p", "q")' },
  try: { "«": "try!(", "»": ")", "‹": 'try!("p", "q", ', "›": ")" },
  question: { "«": "(", "»": "?)", "‹": 'try!("p", "q", ', "›": ")" },
};

const HANDLED = {
  call: { "⟪": "unwrapOrReturn(", "¦": ", ", "⟫": ")" },
  method: { "⟪": "(", "¦": ").unwrapOrReturn(", "⟫": ")" },
  try: { "⟪": "try!(", "¦": ", ", "⟫": ")" },
};

// A `yield` cannot be a link of a chain, but the argument of a link can: `stash` holds the result.
const YIELDS = {
  "«": "same(yield ",
  "»": ")",
  "‹": "pick(yield ",
  "›": ")",
  // The handler's expression runs only on a failure, and the driver calls it.
  "⟪": "(failed(",
  "¦": ") ? yield leave(stashed(), ",
  "⟫": ") : stashed().value)",
  "⟦⟧": ".stash().resume(yield stashed())",
};

function render({ body, isAsync }, tokens, nested) {
  return body
    .replace(/[«»‹›⟪¦⟫]|⟦⟧/g, (token) => tokens[token] ?? ".unwrapOrReturn()")
    .replaceAll("ASYNC ", isAsync ? "async " : "")
    .replaceAll("LATER(", isAsync ? "rejectLater(" : "same(")
    .replaceAll("AWAIT(", isAsync ? "same(await " : "same(")
    .replaceAll("NESTED(", nested);
}

export const LOCALS = `let a = o, b = 2, own = 3;
const fixed = o, given = r(0, 7), bump = () => ((a = t(b)), ++b);`;

function wrap(head, body) {
  return `"use strict";\nconst x = "outer x", y = "outer y";\n({ __proto__: o,\n${head}(first) {\n${LOCALS}\n${body}\nreturn [a, b, own];\n} }).run`;
}

export function bodyWithMarkers(program) {
  const nested = `(/* @do */ (v) => [v, unwrapOrReturn(r(-1, v))])(`;
  return render(
    program,
    { ...MARKERS[program.spelling], ...(HANDLED[program.spelling] ?? HANDLED.call) },
    nested,
  );
}

export function withMarkers(program) {
  return wrap(`// @do\n${program.isAsync ? "async " : ""}run`, bodyWithMarkers(program));
}

export function asGenerator(program) {
  const nested = `((v) => { const result = r(-1, v); return result.ok ? [v, result.value] : result; })(`;
  return wrap(`${program.isAsync ? "async " : ""}*run`, render(program, YIELDS, nested));
}
