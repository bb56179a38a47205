import { type State, SWITCHES } from "./state.js";

const example = (source: string, switches: Partial<typeof SWITCHES> = {}): State => ({
  source,
  switches: { ...SWITCHES, ...switches },
});

const PARSE = `const parse = (text: string) =>
  /^\\d+$/.test(text) ? ok(Number(text)) : err("not a number");`;

export const EXAMPLES: Record<string, State> = {
  "Early returns": example(`import { err, ok, unwrapOrReturn } from "do-result";

${PARSE}
const divide = (a: number, b: number) =>
  b === 0 ? err("division by zero") : ok(a / b);

// @do
function percent(part: string, whole: number) {
  const n = unwrapOrReturn(parse(part));
  return ok(unwrapOrReturn(divide(n, whole)) * 100);
}

console.log(percent("3", 4));
console.log(percent("3", 0));
`),

  "Handlers and async": example(`import { err, ok, unwrapOrReturn } from "do-result";

const findUser = async (id: number) =>
  id === 1 ? ok({ name: "Ada" }) : err("no such user");

// @do
async function respond(id: number) {
  const user = unwrapOrReturn(
    await findUser(id),
    (error) => ({ status: 404, body: error }),
  );
  return { status: 200, body: user.name };
}

console.log(await respond(1));
console.log(await respond(2));
`),

  "Any position": example(`import { err, ok, unwrapOrReturn } from "do-result";

${PARSE}

// @do
function sum(texts: string[], limit?: string) {
  let total = 0;
  try {
    for (const text of texts) total += unwrapOrReturn(parse(text));
    return ok(limit ? Math.min(total, unwrapOrReturn(parse(limit))) : total);
  } finally {
    console.log("finally sees", total);
  }
}

console.log(sum(["1", "2"], "2"));
console.log(sum(["1", "two"]));
`),

  "Rust's spelling": example(`import { err, ok } from "do-result";

${PARSE}

// @do
function area(width: string, height: string) {
  const w = try!(parse(width));
  const h = parse(height)?;
  return ok(w * h);
}

console.log(area("3", "4"), area("3", "tall"));
`),

  neverthrow: example(`import { unwrapOrReturn } from "do-result/neverthrow";
import { err, ok } from "neverthrow";

${PARSE}

// @do
function double(text: string) {
  return ok(unwrapOrReturn(parse(text)) * 2);
}

console.log(double("21"), double("many"));
`),

  "Fused steps": example(
    `import { err, ok, unwrapOrReturn } from "do-result";

${PARSE}

// @do
function double(text: string) {
  const n = unwrapOrReturn(parse(text));
  return ok(n * 2);
}

console.log(double("21"), double("many"));
`,
    { fuse: true },
  ),

  "A compile error": example(`import { err, ok, unwrapOrReturn } from "do-result";

${PARSE}

// @do
function parseAll(texts: string[]) {
  return ok(texts.map((text) => unwrapOrReturn(parse(text))));
}
`),
};
