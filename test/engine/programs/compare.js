import { compileFunction, createContext, runInContext } from "node:vm";
import { asGenerator, withMarkers } from "./spellings.js";
import { createWorld } from "./world.js";

// A function's text is the one thing that lowering is meant to change.
const context = createContext();
runInContext('Function.prototype.toString = () => "function"', context);

const NAMES = Object.keys(createWorld(0).globals);

function compiled(text) {
  return compileFunction(text, NAMES, { parsingContext: context });
}

const load = (text) => compiled(text.replace("({ __proto__: o,", "return $&"));

/** The meaning of a marker: resume with a success's value, and `return` a failure or what its handler gives. */
async function drive(generator, isAsync) {
  const resume = async ({ ok, value, handler, failure }, result) => {
    if (!handler) return ok ? generator.next(value) : generator.return(result);
    try {
      const handled = handler(failure.error, failure);
      value = isAsync ? await handled : handled;
    } catch (error) {
      return generator.throw(error);
    }
    return generator.return(value);
  };
  let step = await generator.next();
  while (!step.done) step = await resume(step.value, step.value);
  return step;
}

async function observe(program, failAt, finish) {
  const world = createWorld(failAt);
  try {
    const { value } = await finish(program(...Object.values(world.globals)).call(world.self, 1, 2));
    return world.finish("returns", value);
  } catch (error) {
    return world.finish("throws", error);
  }
}

function lowered(source, transform, options) {
  const { code, diagnostics } = transform(source, { filename: "program.js", ...options });
  if (diagnostics.length > 0) throw new Error(`${diagnostics[0].message}\n${source}`);
  return code;
}

/** Throws unless the lowered program does what its generator does, whichever result fails. */
export function compare(program, transform) {
  const code = lowered(withMarkers(program), transform);
  return compareRuns(
    [load(asGenerator(program)), (running) => drive(running, program.isAsync)],
    [load(code), async (value) => ({ value: program.isAsync ? await value : value })],
    code,
  );
}

/** Throws unless a module does the same with `fuse` as without. Gives whether anything was fused. */
export async function compareFused(source, transform) {
  const [plain, fused] = [false, true].map((fuse) => lowered(source, transform, { fuse }));
  const side = (code) => {
    const flag = code.includes("var _isWhole") ? "_isWhole === true" : "false";
    const body = code.replace(
      /.*/,
      '"use strict"; const ok = (value) => ({ ok: true, value }), err = (error) => ({ ok: false, error });',
    );
    // The flag must be down afterwards.
    return [
      compiled(`${body}\nreturn function () { try { return run.call(this); } finally { log(${flag}); } };`),
      (value) => ({ value }),
    ];
  };
  await compareRuns(side(plain), side(fused), fused, 12);
  return plain !== fused;
}

async function compareRuns(reference, candidate, code, mostFailures = Infinity) {
  for (let failAt = 0, results = 0; failAt <= Math.min(results, mostFailures); failAt++) {
    const expected = await observe(reference[0], failAt, reference[1]);
    const actual = await observe(candidate[0], failAt, candidate[1]);
    if (failAt === 0) results = expected.results;
    const index = [...expected.trace, ""].findIndex((event, at) => event !== (actual.trace[at] ?? ""));
    if (index < 0) continue;
    const [want, got] = [expected, actual].map(({ trace }) =>
      trace.slice(Math.max(0, index - 2), index + 3).join(" "),
    );
    throw new Error(`With result ${failAt} failing:\n  want ${want}\n  got  ${got}\n${code}`);
  }
}
