// Draws functions that propagate by hand or with a generator. All that they do is written to a trace.
import fc from "fast-check";

/** `$` stands for a result. `gen` opens a generator, whose plain values `done` wraps. */
export const LIBRARIES = {
  "do-result": {
    imports: 'import { err, ok, type Result } from "do-result";',
    fails: ["!$.ok", "$.ok === false", "$.isErr()"],
    fields: ["value", "error"],
    makeFailure: 'err(label, { status: "custom", meta: { label } })',
  },
  neverthrow: {
    imports: 'import { err, ok, type Result, safeTry } from "neverthrow";',
    fails: ["$.isErr()", "!$.isOk()"],
    fields: ["value", "error"],
    gen: "safeTry",
    hasAsyncGen: true,
  },
  effect: {
    imports:
      'import { Result as R } from "effect";\nimport { fail as err, succeed as ok, type Result } from "effect/Result";',
    fails: ["R.isFailure($)", '$._tag !== "Success"'],
    fields: ["success", "failure"],
    gen: "R.gen",
    wrapsItself: true,
  },
  "fp-ts": {
    imports:
      'import { isLeft, left as err, right as ok, type Either } from "fp-ts/lib/Either.js";\ntype Result<T, E> = Either<E, T>;',
    fails: ["isLeft($)", '$._tag === "Left"'],
    fields: ["right", "left"],
  },
  "better-result": {
    imports: 'import { Result } from "better-result";\nconst { err, ok } = Result;',
    fails: ["$.isErr()", "Result.isError($)", '$.status === "error"'],
    fields: ["value", "error"],
    gen: "Result.gen",
  },
  "true-myth": {
    imports: 'import { err, ok, type Result } from "true-myth/result";',
    fails: ["$.isErr", "!$.isOk"],
    fields: ["value", "error"],
  },
};

export function prelude(name) {
  const { imports, makeFailure = "err(label)" } = LIBRARIES[name];
  return `${imports}
import { fails, log, logged } from "./world.js";
const step = (label: string): Result<number, string> => (fails(label) ? ${makeFailure} : ok(label.length));
const later = async (label: string) => step(label);
`;
}

/** `$` is the result, `E` its error, and `#` a label. */
const BRANCHES = [
  "return $;",
  "{ return $; }",
  "return err(E);",
  "{\n// Passed on.\nreturn err(E);\n}",
  "return err(`${E} in #`);",
  "{ log(E); return $; }",
  "{ const error = log(E); count++; return err(String(error)); }",
  "{ const why = E;\n[why].forEach((why) => log(why.length)); return err(why); }",
  "{ const why = E; { const why = 0; log(why, E); } return err(why); }",
  "return err(String(log('a failure with a long line that had to be broken', {\nerror: E,\ncount,\n})));",
  "{ if (count++ % 2) return $; else return err(E + E); }",
  "{ if (count++ % 2) return $; }",
  "{ AWAIT log(E); return ok(-1); }",
  "return LATER($);",
  "throw new Error(E);",
  "{ var kept = E; return err(kept); }",
  "{ log(E); LOOP }",
];

/** `S` is the step, `T` the test, `B` the branch and `V` the value. */
const CHECKS = [
  "const $ = S;\nif (T) B\n",
  "const $ = S;\nif (T) B\nlog(SAFE(V));",
  "const $ = S;\nif (T) B\nconst x# = SAFE(V);\nlog(x#, SAFE(V));",
  "const $ = S;\nif (T) B\ncount = SAFE(V);",
  "const $ = S;\nif (T) B\nlet x# = SAFE(V);\nx#++;\nlog({ x#: SAFE(V) }, x#);",
  "const $ = S;\nif (T) B\nlog(count);\nconst x# = SAFE(V);\nlog(x#);",
  "const $ = S;\nlog(count);\nif (T) B\n[1].forEach((value) => log(value, SAFE(V)));",
  "const $ = S;\nif (T) B\nlog($);",
  "const $ = log(S, 'a step that takes lines', {\ncount,\n...{ also: count++ },\n});\n\nif (T) B\nlog(SAFE(V));",
  "let $ = S;\nif (T) B\n$ = step('again #');\nif (T) B\nlog(SAFE(V));",
  "const $ = S;\nif (count) if (T) B\n",
  "const $ = S;\nif (T) B\nelse log(V);",
  "const $ = S;\nif (T) B\nelse {\nconst y# = V;\n[y#].forEach((each) => log(each)) // No semicolon.\n}\nlog(SAFE(V));",
  "const $ = S;\nif (T) B\nelse { log(count)\n}\n// A bracket follows.\n[1].forEach(() => log(count));",
  "const $ = S;\nif (T) B\nelse { const start = V; log(start); }\nlog(start);",
  "const $ = S;\nif (T) B\nelse if (V > count) log(V);\nconst x# = SAFE(V);\nlog(x#);",
  "const $ = S;\nif (!(T)) {\ncount += V;\n} else B\n",
];

const PLACES = [
  "@",
  "@",
  "if (count % 2) {\n@\n}",
  "for (const item of logged('#')) {\n@\n}",
  "for (const item of [1, 2]) {\n@\n}",
  "try {\n@\n} finally { log('finally #'); }",
  "try {\n@\n} catch (caught) { log(caught); }",
  "switch (count) { default:\n@\n}",
];

const YIELDS = [
  "yield* S;",
  "log(String(yield* ok(Promise.resolve(count))).length);",
  "log((yield* S) + 1);",
  "count += yield* S;",
  "log(count ? yield* S : 0);",
];

const parts = fc.record({
  check: fc.constantFrom(...CHECKS),
  branch: fc.constantFrom(...BRANCHES),
  step: fc.option(fc.constantFrom(...YIELDS)),
  place: fc.constantFrom(...PLACES),
  test: fc.nat(5),
});

export const programs = fc.record({
  library: fc.constantFrom(...Object.keys(LIBRARIES)),
  isAsync: fc.boolean(),
  form: fc.constantFrom("declared", "inferred", "generator", "generator in a variable"),
  statements: fc.array(parts, { minLength: 1, maxLength: 3 }),
});

export function write({ library, isAsync: wantsAsync, form, statements }, name) {
  const { fails, fields, gen, hasAsyncGen, wrapsItself } = LIBRARIES[library];
  const isGenerator = form.startsWith("generator") && gen !== undefined;
  const isAsync = wantsAsync && (!isGenerator || hasAsyncGen);
  const body = statements.map(({ check, branch, step, place, test }, index) => {
    const goesOn = branch.includes("LOOP") ? !place.startsWith("for") : branch.endsWith("% 2) return $; }");
    const leaves = !goesOn && !check.includes("(count) if");
    const usesYield = isGenerator && (step !== null || wrapsItself || !hasAsyncGen);
    const statement = (usesYield ? (step ?? YIELDS[0]) : check)
      .replaceAll("B", () => branch)
      .replace(/SAFE\(V\)/g, leaves ? "V" : "(T ? 0 : V)")
      .replace(/\bT\b/g, () => fails[test % fails.length])
      .replace(/\bS\b/g, isAsync ? "(await later('#'))" : "step('#')")
      .replace(/\bV\b/g, () => `$.${fields[0]}`)
      .replace(/\bE\b/g, () => `$.${fields[1]}`)
      .replaceAll("LOOP", place.startsWith("for") ? "continue;" : "")
      .replaceAll("AWAIT", isAsync ? "await" : "")
      .replaceAll("LATER", isAsync ? "Promise.reject" : "");
    return place
      .replace("@", () => statement)
      .replace(/\$(?!\{)/g, `step${index}Result`)
      .replaceAll("#", index);
  });
  const text = `let count = start;\n${body.join("\n")}\nreturn ${isGenerator && wrapsItself ? "count" : "ok(count)"};`;
  const async = isAsync ? "async " : "";
  if (!isGenerator) {
    const type = isAsync ? "Promise<Result<number, string>>" : "Result<number, string>";
    return `export ${async}function ${name}(start: number)${form === "declared" ? `: ${type}` : ""} {\n${text}\n}`;
  }
  const call = `${gen}(${async}function* () {\n${text}\n})`;
  return `export function ${name}(start: number) {\n${form === "generator" ? `return ${call};` : `const outcome = ${call};\nreturn outcome;`}\n}`;
}

export const WORLD = `export const state = { trace: [] as string[], failAt: 0, steps: 0 };
const show = (value: unknown) => (value instanceof Error ? \`\${value.name} \${value.message}\` : JSON.stringify(value));
export function log<T>(value: T, ...more: unknown[]): T {
  state.trace.push([value, ...more].map(show).join());
  return value;
}
export const fails = (label: string) => log(label) !== "" && ++state.steps === state.failAt;
export function* logged(label: string) {
  try { yield 1; yield 2; } finally { log(\`closed \${label}\`); }
}
`;

/** Prints what each function does, whichever step fails. */
export const MAIN = `import { readdirSync } from "node:fs";
import { log, state } from "./out/world.js";
const traces = {};
for (const file of readdirSync("out").filter((name) => name !== "world.js")) {
  for (const [name, run] of Object.entries(await import(\`./out/\${file}\`))) {
    state.trace = [];
    for (const start of [0, 1]) for (let failAt = 0, total = 0; failAt <= total; failAt++) {
      Object.assign(state, { failAt, steps: 0 });
      try {
        const outcome = run(start);
        log(outcome.constructor.name === "ResultAsync", await outcome);
      } catch (error) {
        log("throws", error);
      }
      if (failAt === 0) total = state.steps;
    }
    traces[name] = state.trace.join(" ");
  }
}
console.log(JSON.stringify(traces));`;
