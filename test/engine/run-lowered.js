// Runs lowered text that defines `run` and uses the globals `step` and `log`.
import { inspect } from "node:util";
import * as runtime from "do-result";
import ts from "typescript";

const compilerOptions = {
  target: "es2022",
  module: "commonjs",
  jsx: "react",
  jsxFactory: "element",
  jsxFragmentFactory: "null",
  esModuleInterop: false,
};
const show = (value) =>
  typeof value === "string" ? value : inspect(value, { depth: 5, breakLength: Infinity, compact: true });

/** One line for the run in which all succeed, and one for each `step` that can fail. */
export async function runEveryPath(code, filename) {
  // An `.mts` file would stay a module, whatever the options say.
  const fileName = filename.replace(/\.[mc]([jt]s)$/, ".$1").replace(/\.js$/, ".jsx");
  const script = ts.transpileModule(code.replace(/^#!.*/, ""), { fileName, compilerOptions }).outputText;
  const load = new Function("require", "exports", "step", "log", "element", `${script}\nreturn run;`);
  const element = (tag, props, ...children) => [tag?.name ?? tag, props, ...children];

  const lines = [];
  for (let failAt = 0, total = 0; failAt <= total; failAt++) {
    const trace = [];
    let [count, failure] = [0, undefined];
    const log = (...values) => (trace.push(values.map(show).join(" ")), values.at(-1));
    const step = (name, value) => {
      trace.push(`${name}?`);
      return ++count === failAt ? (failure = runtime.err(name)) : runtime.ok(value);
    };
    const module = { ...runtime, default: runtime, __esModule: true };
    const result = await load(() => module, {}, step, log, element)();
    if (failAt === 0) total = count;
    const outcome = failure && result === failure ? `fails with ${failure.error}` : `gives ${show(result)}`;
    lines.push(`${trace.join(", ")} → ${outcome}`);
  }
  return lines;
}
