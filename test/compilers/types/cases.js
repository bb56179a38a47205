// Draws marked functions, each with its hand-written twin. Every step has an error type of its own,
// and stands where a condition narrows its parameter.
import fc from "fast-check";

/** `$` stands for a result. */
export const LIBRARIES = {
  "do-result": {
    imports:
      'import { err, ok, unwrapOrReturn as U, type PlainResult, type Result } from "do-result";\ntype Declared<T, E> = PlainResult<T, E>;',
    fails: "$.ok === false",
    value: "$.value",
    error: "error",
  },
  neverthrow: {
    imports: 'import { err, ok, type Result } from "neverthrow";',
    fails: "$.isErr()",
    value: "$.value",
    error: "error",
  },
  effect: {
    imports: 'import { fail as err, succeed as ok, type Result } from "effect/Result";',
    fails: '$._tag === "Failure"',
    value: "$.success",
    error: "failure",
  },
  "fp-ts": {
    imports:
      'import { left as err, right as ok, type Either } from "fp-ts/lib/Either.js";\ntype Result<T, E> = Either<E, T>;',
    fails: '$._tag === "Left"',
    value: "$.right",
    error: "left",
  },
  "better-result": {
    imports: 'import { Result } from "better-result";\nconst { err, ok } = Result;',
    fails: '$.status === "error"',
    value: "$.value",
    error: "error",
  },
  "true-myth": {
    imports: 'import { err, ok, type Result } from "true-myth/result";',
    fails: "$.isErr === true",
    value: "$.value",
    error: "error",
  },
};

export function prelude(name) {
  const { imports, error } = LIBRARIES[name];
  const rest = `import { unwrapOrReturn as U } from "do-result/${name}";\ntype Declared<T, E> = Result<T, E>;`;
  return `${imports}
${name === "do-result" ? "" : rest}
type Subject<E> = { kind: "a"; tag: E; step(): Result<number, E>; list: Result<number, E>[] } | { kind: "b"; tag: "wrong"; list: Result<number, "wrong">[] };
declare function step<E>(): Result<number, E>;
declare function later<E>(): Promise<Result<number, E>>;
declare function echo<E>(error: E): Result<number, E>;
declare function decode<T, E>(error: E): Result<T, E>;
declare function rpc<E, R extends Result<number, E> = Result<number, E>>(error: E): R;
declare function run<R>(work: (n: number) => R): R;
declare function page(at: number | null): Result<number, never>;
declare const done: Result<number, never>;
declare function failWith<E>(error: E): Result<never, E>;
declare function use(...values: unknown[]): boolean;
declare function isA<E>(subject: Subject<E>): asserts subject is Subject<E> & { kind: "a" };
type Errors<R> = 0 extends 1 & R ? "any" : R extends { ${error}: infer E } ? E : never;
type ErrorsOf<F extends (...args: never) => unknown> = Errors<Awaited<ReturnType<F>>>;
type Same<A, B> = 0 extends 1 & A ? "any" : [A, B] extends [B, A] ? true : [A, "is not", B];
declare function check<_ extends true>(): void;
`;
}

/** `N` is the step's parameter, and `E` its error type. An operand that differs by hand has a twin. */
const OPERANDS = [
  { text: "step<E>()" },
  { text: "N.step()" },
  { text: "N.list[0]" },
  { text: "echo(N.tag)" },
  { text: "(step<E>() as Result<number, E>)" },
  { text: "(use() ? N.step() : step<E>())" },
  { text: "(N.list.at(0) ?? step<E>())" },
  { text: "N.list.at(0)!" },
  { text: "rpc(E as E)" },
  { text: "run((n) => (n ? step<E>() : echo(E as E)))" },
  { text: "(() => step<E>())()" },
  { text: "run(/* @do */ (n) => ok(U(step<E>()) + n))", twin: "step<E>()" },
  {
    text: "run(/* @do */ () => ok(U(run(/* @do */ (n) => ok(n && U(run(/* @do */ () => ok(U(step<E>())))))))))",
    twin: "step<E>()",
  },
  { text: "echo((use(U(ok(1))), E as E))", twin: "echo(E as E)" },
  { text: "decode(E as E)", twin: "decode<number, E>(E as E)", needsContext: true },
  { text: "(await later<E>())", isAsync: true },
  { text: "(await later<E>().then((r) => r))", isAsync: true },
  { text: "(await Promise.resolve(1).then(() => step<E>()))", isAsync: true },
  { text: "(await later<never>().catch(() => step<E>()))", isAsync: true },
  { text: "(await Promise.all([later<E>(), 1]))[0]", isAsync: true },
  { text: "(use() ? { ok: true, value: 1 } : { ok: false, error: E })", twin: "step<E>()", isPlain: true },
  {
    text: "(await later<never>().catch(() => ({ ok: false, error: E as E })))",
    twin: "step<E>()",
    isPlain: true,
    isAsync: true,
  },
];

/** `M` is the marker. In the twin, `S` takes the result apart and `V` is its value. `C` narrows. */
const POSITIONS = [
  ["if (C) { const v: number = M; use(v); }", "if (C) { S; const v: number = V; use(v); }", "gives context"],
  ["if (C) M;", "if (C) { S; }"],
  ["if (!(C)) use(); else use(M + 1);", "if (!(C)) use(); else { S; use(V + 1); }"],
  ["use(C && M);", "if (C) { S; use(V); }"],
  ["use(!(C) || M);", "if (C) { S; use(V); }"],
  ["use(C ? [M] : 0);", "if (C) { S; use([V]); }"],
  ["use(!(C) ? 0 : `${M}`);", "if (C) { S; use(`${V}`); }"],
  ["use((isA(N), M));", "{ isA(N); S; use(V); }"],
  ["if (C && M > 0) use();", "if (C) { S; if (V > 0) use(); }"],
  ['switch (N.kind) { case "a": use({ v: M }); }', 'switch (N.kind) { case "a": { S; use({ v: V }); } }'],
  ["if (C) switch (1 as number) { case M: use(); }", "if (C) { S; use(V); }"],
  ["if (C) try { use(); } finally { use(M); }", "if (C) try { use(); } finally { S; use(V); }"],
  ["if (C) { const { v = M } = {} as { v?: number }; use(v); }", "if (C) { S; use(V); }"],
  ["if (C) { const a = 1, b = M + a; use(b); }", "if (C) { S; const a = 1, b = V + a; use(b); }"],
  ["if (C) for (const v of [M]) use(v);", "if (C) { S; for (const v of [V]) use(v); }"],
  ["if (C) for (let v = M; v < 9; v++) use(v);", "if (C) { S; for (let v = V; v < 9; v++) use(v); }"],
  ["while (C && M > 0) N = next();", "while (C) { S; if (!(V > 0)) break; N = next(); }"],
  [
    "if (C) while (M > 0) { N = next(); if (!(C)) break; }",
    "if (C) while (true) { S; if (!(V > 0)) break; N = next(); if (!(C)) break; }",
  ],
  [
    "do { N = next(); if (!(C)) break; } while (M > 0);",
    "while (true) { N = next(); if (!(C)) break; S; if (!(V > 0)) break; }",
  ],
  [
    "L: do { N = next(); for (const v of [1]) if (C) continue L; break; } while (M > 0);",
    "while (true) { N = next(); if (!(C)) break; S; if (!(V > 0)) break; }",
  ],
  [
    "for (;; use(M)) { N = next(); if (C) continue; break; }",
    "for (;;) { N = next(); if (!(C)) break; S; use(V); }",
  ],
  [
    "if (C) L: for (let v = 0; M > v; v++) { N = next(); if (C) continue L; break; }",
    "if (C) for (let v = 0; ; v++) { S; if (!(V > v)) break; N = next(); if (!(C)) break; }",
  ],
  [
    "for (isA(N), use(); M > 0; isA(N), use()) N = next();",
    "for (isA(N), use(); ; isA(N), use()) { S; if (!(V > 0)) break; N = next(); }",
  ],
  [
    "{ let at: number | null = null; do { const v = U(page(at)); at = v; use(C && M); } while (at); }",
    "while (use()) if (C) { S; use(V); }",
  ],
  [
    "for (const id of [1]) { const found = [id].at(0); if (!found) U(err(E as E)); use(found.toFixed(), C && M); }",
    "for (const id of [1]) if (C) { S; use(id, V); }",
  ],
];

/** `fn` is the function as an arrow's parts. A failure that does not fit gets its error at the marker. */
const FORMS = [
  { write: (name, { lead, params, body }) => `// @do\n${lead}function ${name}(${params}) {${body}}` },
  { write: (name, { lead, params, body }) => `// @do\nconst ${name} = ${lead}(${params}) => {${body}};` },
  {
    write: (name, { lead, params, body }) =>
      `// @do\nconst { ${name} } = { ${lead}${name}(${params}) {${body}} };`,
  },
  {
    write: (name, { lead, params, body }) =>
      `const ${name} = run(() => /* @do */ ${lead}(${params}) => {${body}});`,
  },
  {
    write: (name, { lead, params, body, type }) =>
      `// @do\n${lead}function ${name}(${params}): ${type} {${body}}`,
    declares: true,
  },
  {
    write: (name, { lead, params, body, type }) =>
      `// @do\nconst ${name}: (${params}) => ${type} = ${lead}(${params}) => {${body}};`,
    declares: true,
  },
];

export const cases = fc.record({
  library: fc.constantFrom("do-result", "do-result", ...Object.keys(LIBRARIES)),
  form: fc.constantFrom(...FORMS),
  lacksFirst: fc.boolean(),
  steps: fc.array(
    fc.record({
      operand: fc.constantFrom(...OPERANDS),
      position: fc.constantFrom(...POSITIONS),
      isMethod: fc.boolean(),
      handler: fc.constantFrom("", "", "(_, failure) => failure", "(error) => failWith(error)", "failWith"),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

/**
 * The text of a case, in which a line that ends in `// loud` must have an error, and no other may.
 * An inferred function must fail with its steps' errors exactly, as its twin does.
 */
export function write({ library, form, lacksFirst, steps }, name) {
  const { fails, value } = LIBRARIES[library];
  const isOwn = library === "do-result";
  const errors = steps.map((_, index) => `"e${index}"`);
  const isLoud = form.declares && lacksFirst;
  const lines = steps.map(
    ({ operand: drawn, position: [marked, byHand, givesContext], isMethod, handler }, index) => {
      const operand =
        (drawn.isPlain && !isOwn) || (drawn.needsContext && !givesContext) ? OPERANDS[0] : drawn;
      const hasMethod = isOwn && isMethod && !operand.isPlain && !operand.needsContext;
      const fill = (text, parts) =>
        text.replace(/\b[A-Z]\b|\bnext\(\)/g, (hole) => (parts[hole] ? fill(parts[hole], parts) : hole));
      const shared = {
        N: `n${index}`,
        E: errors[index],
        C: 'N.kind === "a"',
        L: `loop${index}`,
        "next()": "(null! as Subject<E>)",
      };
      const taken = `const r${index} = ${operand.twin ?? operand.text}; if (${fails}) return $`.replaceAll(
        "$",
        `r${index}`,
      );
      return {
        isAsync: operand.isAsync,
        marked: fill(marked, {
          ...shared,
          M: hasMethod
            ? `${operand.text}.unwrapOrReturn(${handler})`
            : `U(${operand.text}${handler && `, ${handler}`})`,
        }),
        twin: fill(byHand, { ...shared, S: taken, V: value.replace("$", `r${index}`) }),
      };
    },
  );
  const isAsync = lines.some((line) => line.isAsync);
  const result = `Declared<number, ${errors.slice(isLoud ? 1 : 0).join(" | ") || '"other"'}>`;
  const parts = (side, note) => ({
    lead: isAsync ? "async " : "",
    params: errors.map((error, index) => `n${index}: Subject<${error}>`).join(", "),
    type: isAsync ? `Promise<${result}>` : result,
    body: `\n${lines.map((line, index) => `${line[side]}${index === 0 ? note : ""}\n`).join("")}return done;\n`,
  });
  const twinForm = form.declares ? FORMS[4] : FORMS[0];
  const same = `check<Same<ErrorsOf<typeof ${name}>, ErrorsOf<typeof ${name}Twin>>>();\ncheck<Same<ErrorsOf<typeof ${name}>, ${errors.join(" | ")}>>();`;
  return [
    form.write(name, parts("marked", isLoud ? " // loud" : "")),
    twinForm.write(`${name}Twin`, parts("twin", isLoud ? " // loud" : "")).replace("// @do\n", ""),
    form.declares ? "" : same,
  ].join("\n");
}
