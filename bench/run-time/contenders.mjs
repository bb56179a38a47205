// How each contender writes a fallible function. A workload is written once, in these terms:
//   fn(name, parameters, body, isAsync)   step(variable, call, isAsync)   done(value)
// and with the leaf functions `ok` and `err`. `outcome` reads a result `r` as a number.
import { transform } from "do-result/core";

const plainFunction = (name, parameters, body, isAsync) =>
  `${isAsync ? "async " : ""}function ${name}(${parameters}) {\n${body}\n}`;
const awaited = (call, isAsync) => (isAsync ? `await ${call}` : call);
const returnOk = (value) => `return ok(${value});`;

const byHand = (failed, failure = (r) => r) => ({
  fn: plainFunction,
  step: (name, call, isAsync) =>
    `const ${name}_ = ${awaited(call, isAsync)}; if (${failed(`${name}_`)}) return ${failure(`${name}_`)}; const ${name} = ${name}_.value;`,
  done: returnOk,
});

const generator = (driver, yielded) => ({
  isGenerator: true,
  fn: (name, parameters, body, isAsync) =>
    `function ${name}(${parameters}) { return ${driver}(${isAsync ? "async " : ""}function* () {\n${body}\n}); }`,
  step: (name, call, isAsync) => `const ${name} = yield* ${isAsync ? yielded(call) : call};`,
  done: returnOk,
});

const OURS = {
  imports: 'import { ok, err, unwrapOrReturn } from "do-result";',
  outcome: "r.ok ? r.value : -1",
};
const NEVERTHROW = {
  imports: 'import { ok, err, safeTry } from "neverthrow";',
  outcome: "r.isOk() ? r.value : -1",
};
const fromResult = (module, success, failure) =>
  `import { Result } from "${module}"; const ok = Result.${success}, err = Result.${failure};`;

const marked = (options, handler = "") => ({
  fn: (...parts) => `// @do\n${plainFunction(...parts)}`,
  step: (name, call, isAsync) => `const ${name} = unwrapOrReturn(${awaited(call, isAsync)}${handler});`,
  done: returnOk,
  hasMarkers: true,
  compile(text) {
    const { code, diagnostics } = transform(text, { filename: "workload.js", ...options });
    if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
    return code;
  },
});
const PLAIN = { ...OURS, imports: OURS.imports.replace("do-result", "do-result/plain") };

export const CONTENDERS = {
  lowered: { ...OURS, ...marked({}) },
  fused: { ...OURS, ...marked({ fuse: true }) },
  "by hand": { ...OURS, ...byHand((r) => `!${r}.ok`) },
  "lowered, plain": { ...PLAIN, ...marked({}) },
  "fused, plain": { ...PLAIN, ...marked({ fuse: true }) },
  "lowered, handlers": { ...OURS, ...marked({}, ", (cause) => err({ cause })") },
  "by hand, handlers": {
    ...OURS,
    ...byHand(
      (r) => `!${r}.ok`,
      (r) => `err({ cause: ${r}.error })`,
    ),
  },
  "lowered, neverthrow": { ...NEVERTHROW, ...marked({ library: "neverthrow" }) },
  "neverthrow by hand": { ...NEVERTHROW, ...byHand((r) => `${r}.isErr()`) },
  "neverthrow safeTry": { ...NEVERTHROW, ...generator("safeTry", (call) => `await ${call}`) },
  "better-result gen": {
    ...generator("Result.gen", (call) => `Result.await(${call})`),
    imports: fromResult("better-result", "ok", "err"),
    outcome: "r.isOk() ? r.value : -1",
  },
  "typescript-result gen": {
    ...generator("Result.gen", (call) => `await ${call}`),
    imports: fromResult("typescript-result", "ok", "error"),
    outcome: OURS.outcome,
  },
  "Effect gen": {
    isGenerator: true,
    imports:
      'import * as Effect from "effect/Effect"; import * as Result from "effect/Result"; const ok = Result.succeed, err = Result.fail;',
    fn: (name, parameters, body, isAsync) =>
      `function ${name}(${parameters}) { return ${isAsync ? "Effect.runPromise(Effect.result(Effect" : "((Result"}.gen(function* () {\n${body}\n}))); }`,
    step: (name, call, isAsync) =>
      `const ${name} = yield* ${isAsync ? `Effect.fromResult(yield* Effect.promise(() => ${call}))` : call};`,
    done: (value) => `return ${value};`,
    outcome: 'r._tag === "Success" ? r.success : -1',
  },
  "throw and catch": {
    imports: "const ok = (value) => value; function err(reason) { throw new Error(reason); }",
    fn: plainFunction,
    step: (name, call, isAsync) => `const ${name} = ${awaited(call, isAsync)};`,
    done: returnOk,
    outcome: "r",
    catches: true,
  },
};
