// One program for every host that runs code, and what must come of it.
import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";

const orders = `import { err, ok, unwrapOrReturn, type Result } from "do-result";

interface Order {
  price: string;
  count: number;
}

export function findOrder(id: string): Result<Order, string> {
  return id === "none" ? err("not found") : ok({ price: id, count: 3 });
}

export function parsePrice(text: string): Result<number, string> {
  return /^\\d+$/.test(text) ? ok(Number(text)) : err("bad price");
}

// @do
export function total(id: string) {
  const order: Order = unwrapOrReturn(findOrder(id));
  const sum = parsePrice(order.price).unwrapOrReturn() * order.count;
  if (sum === 0) throw new Error("nothing to pay");
  return ok(sum);
}
`;

// As an editor on Windows saves it, and with no mention of the marker's name.
const literal = `\uFEFFimport { ok } from "do-result";
import { findOrder, parsePrice } from "./orders.ts";

// @do
export async function literalTotal(id: string) {
  const order = try!(await Promise.resolve(findOrder(id)));
  const sum: number = (parsePrice(order.price)?) * order.count;
  if (sum === 0) throw new Error("nothing to pay");
  return ok(sum);
}
`.replaceAll("\n", "\r\n");

const report = `import { literalTotal } from "./literal.ts";
import { total } from "./orders.ts";

export async function report() {
  const outcomes: unknown[] = [];
  const stacks: unknown[] = [];
  for (const step of [total, literalTotal]) {
    for (const id of ["14", "none", "x", "0"]) {
      try {
        const result = await step(id);
        outcomes.push(result.ok ? result.value : result.error);
      } catch (error) {
        stacks.push((error as Error).stack);
      }
    }
  }
  return { outcomes, stacks };
}
`;

export const sample = {
  "src/orders.ts": orders,
  "src/literal.ts": literal,
  "src/report.ts": report,
  "src/main.ts": `import { report } from "./report.ts";\n\nreport().then((all) => console.log(JSON.stringify(all)));\n`,
};

export const OUTCOMES = [42, "not found", "bad price", 42, "not found", "bad price"];

/** The line and column, both from 1, at which `part` first stands in `text`. */
export function placeOf(text, part) {
  const lines = text.slice(0, text.indexOf(part)).split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

/** Checks what `report` gave: every outcome, and the top frame of both thrown errors. */
export function expectReport({ outcomes, stacks }) {
  expect(outcomes).toEqual(OUTCOMES);
  const tops = stacks.map((stack) => /(\w+\.\w+):(\d+):(\d+)\)?$/m.exec(stack)?.slice(1));
  const [call, operator] = [orders, literal].map((text) => placeOf(text, "throw new Error"));
  // Some tools map the call of a constructor to `throw`, some to `new` and some to the name.
  const near = ({ column }) => expect.toBeOneOf([0, 6, 10].map((shift) => String(column + shift)));
  expect(tops, stacks.join("\n")).toEqual([
    ["orders.ts", String(call.line), near(call)],
    ["literal.ts", String(operator.line), near(operator)],
  ]);
}

/** What a process printed on both streams, without colours. */
export function printed({ stdout, stderr }) {
  return stripVTControlCharacters(stdout + stderr);
}

/** Checks that a process succeeded, and gives the JSON that it printed. */
export function jsonOf(run) {
  expect(run.status, printed(run)).toBe(0);
  return JSON.parse(run.stdout);
}

/** A module with two compile errors, at 4:26 and 8:10. */
export const broken = `import { ok, unwrapOrReturn } from "do-result";
// @do
export function total(ids) {
  return ids.map((id) => unwrapOrReturn(ok(id)));
}

export function unmarked() {
  return unwrapOrReturn(ok(1));
}
`;

/** Checks that a process failed with both errors of `broken`. `firstColumn` is how the host counts. */
export function expectBothErrors(run, file, firstColumn = 1) {
  const text = printed(run);
  expect(run.status, text).not.toBe(0);
  expect(text).toMatch(new RegExp(`${file}: ?4:${25 + firstColumn}\\b`));
  expect(text).toContain(`${file}:8:${9 + firstColumn}`);
  expect(text).toContain("DO1002: unwrapOrReturn cannot return from `total`");
  expect(text).toContain("DO1001: unwrapOrReturn cannot return from `unmarked`");
  expect(text).toContain("hint: use a for…of loop");
  expect(text).toContain("hint: write `// @do`");
  expect(text).toContain("return ids.map((id) => unwrapOrReturn(ok(id)));");
}

/** Prints `[2, "no"]` only if it is compiled with `library: "fp-ts"`. */
export const eitherProgram = `// @do
function next(either) {
  return { _tag: "Right", right: (either?) + 1 };
}
console.log(JSON.stringify([next({ _tag: "Right", right: 1 }).right, next({ _tag: "Left", left: "no" }).left]));
`;

/** Has a method that only shares the marker's name, so compiling it is an error. Exports `"own"`. */
export const namesake = `const box = { unwrapOrReturn: () => "own" };\nexport default box.unwrapOrReturn();\n`;
