// Each workload defines `job(n, at)`. `failAt` gives `at`, the step that fails, for call number `i`.
import { jsonParser } from "./json-parser.mjs";

const range = (length) => Array.from({ length }, (_, index) => index);

/** A step of its own for each place, as in a real program. */
const leaves = (count, prefix = "", details = "") =>
  range(count)
    .map(
      (k) =>
        `${prefix}function step${k}(n, at) { return at === ${k} ? err("failed"${details}) : ok(n + ${k + 1}${details}); }`,
    )
    .join("\n");

const chain =
  (count, isAsync, details) =>
  ({ fn, step, done }) => {
    const steps = range(count).map((k) => step(`v${k + 1}`, `step${k}(v${k}, at)`, isAsync));
    return `${leaves(count, isAsync ? "async " : "", details)}\n${fn("job", "v0, at", `${steps.join("\n")}\n${done(`v${count}`)}`, isAsync)}`;
  };

/** A quarter of the calls fail, at each step equally often. */
const quarter = (count) => `i % ${count * 4}`;

/** With `pushesInPlace`, a marker is the argument of `push`, which is then read before it. */
function validation({ fn, step, done, hasMarkers }, pushesInPlace = false) {
  const fixtures = `
    const text = (v) => (typeof v === "string" && v.length > 0 ? ok(v) : err("not text"));
    const count = (v) => (Number.isInteger(v) && v > 0 ? ok(v) : err("not a count"));
    const list = (v) => (Array.isArray(v) ? ok(v) : err("not a list"));
    const inputs = Array.from({ length: 64 }, (_, n) => ({
      id: n + 1,
      customer: { name: "Customer " + n, address: { city: n % 16 === 5 ? "" : "Oslo", zip: 100 + n } },
      lines: Array.from({ length: 1 + (n % 8) }, (_, k) => ({ sku: "sku" + k, count: n % 16 === 11 && k === 2 ? 0 : k + 1 })),
    }));`;
  // With markers, these stand in the places where one would write them.
  const record = (name, fields) => {
    const inPlace = Object.entries(fields).map(([key, call]) => `${key}: unwrapOrReturn(${call})`);
    const steps = Object.entries(fields).map(([key, call]) => step(key, call));
    return fn(
      name,
      "input",
      hasMarkers ? done(`{ ${inPlace} }`) : `${steps.join("\n")}\n${done(`{ ${Object.keys(fields)} }`)}`,
    );
  };
  const collect = pushesInPlace
    ? "for (const item of unwrapOrReturn(list(input))) lines.push(unwrapOrReturn(parseLine(item)));"
    : `${step("items", "list(input)")} for (const item of items) { ${step("line", "parseLine(item)")} lines.push(line); }`;
  return [
    fixtures,
    record("parseAddress", { city: "text(input.city)", zip: "count(input.zip)" }),
    record("parseCustomer", { name: "text(input.name)", address: "parseAddress(input.address)" }),
    record("parseLine", { sku: "text(input.sku)", amount: "count(input.count)" }),
    fn("parseLines", "input", `const lines = []; ${collect} ${done("lines")}`),
    record("parseOrder", {
      id: "count(input.id)",
      customer: "parseCustomer(input.customer)",
      lines: "parseLines(input.lines)",
    }),
    fn(
      "job",
      "n",
      `${step("order", "parseOrder(inputs[n & 63])")} kept[n & 63] = order; ${done("order.lines.length + order.customer.address.zip")}`,
    ),
  ].join("\n");
}

export const WORKLOADS = {
  "ten steps": { code: chain(10), failAt: quarter(10) },
  "two steps": { code: chain(2), failAt: quarter(2) },
  "ten steps, the first fails": { code: chain(10), failAt: "0" },
  "ten steps, the sixth fails": { code: chain(10), failAt: "5" },
  "ten steps, none fails": { code: chain(10), failAt: "-1" },
  "a loop of 1,000": {
    code: ({ fn, step, done }) => `function add(n, k, at) { return k === at ? err("failed") : ok(n + k); }
      ${fn("job", "n, at", `let sum = 0; for (let k = 0; k < 1000; k++) { ${step("v", "add(n, k, at)")} sum += v; } ${done("sum")}`)}`,
    failAt: "i % 4 === 3 ? 999 : -1",
  },
  "five calls deep": {
    code: ({ fn, step, done }) =>
      [
        leaves(1),
        ...range(5).map((k) =>
          fn(k === 4 ? "job" : `step${k + 1}`, "n, at", `${step("v", `step${k}(n, at)`)} ${done("v + 1")}`),
        ),
      ].join("\n"),
    failAt: quarter(1),
  },
  "three async steps": { code: chain(3, true), failAt: quarter(3), isAsync: true },
  "validating nested records": { code: validation, failAt: "0" },
  // It returns failures directly, which the generators spell in other ways.
  "a JSON parser": { code: jsonParser, failAt: "0", hasNoGenerators: true },
};

export const PUSHING_IN_PLACE = { code: (contender) => validation(contender, true), failAt: "0" };

/** Ten steps whose results take their status and meta by turns from `details`. */
export function withDetails(details) {
  return {
    code: (contender) => `const details = ${details};\n${chain(10, false, ", details[n & 3]")(contender)}`,
    failAt: quarter(10),
  };
}

/** The module that the worker runs. Every result is stored, so that none is optimized away. */
export function moduleFor({ code, failAt, isAsync }, contender) {
  const call = `const r = ${isAsync ? "await " : ""}job(i & 1023, plan[i % plan.length]); results[i & 63] = r; sum += ${contender.outcome};`;
  const text = `${contender.imports}
    const results = Array(64).fill(null), kept = Array(64).fill(null);
    const plan = Array.from({ length: 120 }, (_, i) => ${failAt});
    ${code(contender)}
    export ${isAsync ? "async " : ""}function run(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) { ${contender.catches ? `try { ${call} } catch { sum -= 1; }` : call} }
      return sum;
    }`;
  return contender.compile?.(text) ?? text;
}
