import { compileFunction, createContext, runInContext } from "node:vm";
import { asGenerator, withMarkers } from "./spellings.js";
import { createWorld } from "./world.js";

// A function's text is the one thing that lowering is meant to change.
const context = createContext();
runInContext('Function.prototype.toString = () => "function"', context);

const NAMES = Object.keys(createWorld(0).globals);

function load(text) {
  return compileFunction(text.replace("({ __proto__: o,", "return $&"), NAMES, { parsingContext: context });
}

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

/** Throws unless the lowered program does what its generator does, whichever result fails. */
export async function compare(program, transform) {
  const source = withMarkers(program);
  const { code, diagnostics } = transform(source, { filename: "program.js" });
  if (diagnostics.length > 0) throw new Error(`${diagnostics[0].message}\n${source}`);
  const [generator, lowered] = [load(asGenerator(program)), load(code)];

  for (let failAt = 0, results = 0; failAt <= results; failAt++) {
    const expected = await observe(generator, failAt, (running) => drive(running, program.isAsync));
    const actual = await observe(lowered, failAt, async (value) => ({
      value: program.isAsync ? await value : value,
    }));
    if (failAt === 0) results = expected.results;
    const index = [...expected.trace, ""].findIndex((event, at) => event !== (actual.trace[at] ?? ""));
    if (index < 0) continue;
    const [want, got] = [expected, actual].map(({ trace }) =>
      trace.slice(Math.max(0, index - 2), index + 3).join(" "),
    );
    throw new Error(`With result ${failAt} failing:\n  want ${want}\n  got  ${got}\n${code}`);
  }
}
