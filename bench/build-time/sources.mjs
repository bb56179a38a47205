// Generated code for the build benchmarks, in each way of writing "unwrap or return".

const range = (length) => Array.from({ length }, (_, index) => index);

/** Each gives the statements that put the value of `call` into `name`. */
export const STYLES = {
  marked: { mark: "// @do\n", bind: (name, call) => `const ${name} = unwrapOrReturn(${call});` },
  byHand: {
    mark: "",
    bind: (name, call) =>
      `const ${name}Result = ${call};\n  if (!${name}Result.ok) return ${name}Result;\n  const ${name} = ${name}Result.value;`,
  },
  doExpressions: {
    mark: "",
    bind: (name, call) =>
      `const ${name} = do { const result = ${call}; if (!result.ok) return result; result.value };`,
  },
};

/** Three markers in twenty lines. `type` wraps what only TypeScript has. */
function priceFunction(id, { mark, bind }, type) {
  return `
/** Prices an order, with the customer's discount. */
${mark}export async function price${id}(orderId${type(": string")}, options${type(": Options")} = {}) {
  ${bind("order", "await findOrder(orderId)")}
  let total = 0;
  for (const line of order.lines) {
    if (line.count === 0) continue;
    ${bind("cents", "priceOf(line.sku)")}
    total += cents * line.count;
  }
  const labels = order.lines.map((line) => \`\${line.count} × \${line.sku}\`);
  if (options.coupon !== undefined && total > ${id}) {
    ${bind("percent", "discount(options.coupon, { total, labels })")}
    total -= Math.round((total * percent) / 100);
  }
  return ok({ id: order.id, total, summary: labels.join(", ") });
}
`;
}

export function priceModule(count, style, { typeScript = true, firstId = 0 } = {}) {
  const type = (text) => (typeScript ? text : "");
  const marker = style === STYLES.marked ? ", unwrapOrReturn" : "";
  return `import { ok${marker} } from "do-result";
import { discount, findOrder, priceOf${type(", type Options")} } from "./shop.js";
${range(count)
  .map((index) => priceFunction(firstId + index, style, type))
  .join("")}`;
}

/** Inputs that grow in one direction each. */
export const GROWING = {
  "more functions": (size) => priceModule(size, STYLES.marked),
  "more markers in one function": (size) =>
    `// @do\nfunction f(v0) {\n${range(size * 3)
      .map((k) => `  const v${k + 1} = unwrapOrReturn(step(v${k}));\n`)
      .join("")}}\n`,
  "more markers in one expression": (size) =>
    `// @do\nfunction f() {\n  return ${range(size * 3)
      .map((k) => `unwrapOrReturn(step(${k}))`)
      .join(" +\n    ")};\n}\n`,
};

const SHOP = `import { err, ok } from "do-result";
export interface Options { coupon?: string }
export async function findOrder(id: string) { return id ? ok({ id, lines: [{ sku: id, count: 2 }] }) : err("no order"); }
export function priceOf(sku: string) { return sku.length < 9 ? ok(sku.length) : err({ kind: "unknown", sku }); }
export function discount(coupon: string, order: { total: number; labels: string[] }) { return coupon ? ok(order.labels.length) : err("bad coupon"); }
`;

/** 500 files of three functions each. Every fifth is written in `style`, and the rest by hand. */
export function projectFiles(style) {
  const modules = range(498).map((n) => [
    `m${n}.ts`,
    priceModule(3, n % 5 === 0 ? style : STYLES.byHand, { firstId: n * 3 }),
  ]);
  const index = range(498)
    .map((n) => `export * from "./m${n}.js";\n`)
    .join("");
  return { "shop.ts": SHOP, "index.ts": index, ...Object.fromEntries(modules) };
}

export function nestedCallbacks(depth) {
  const nested = `${"ok(unwrapOrReturn(run(/* @do */ () => ".repeat(depth)}step()${")))".repeat(depth)}`;
  return {
    "index.ts": `import { ok, type Result, unwrapOrReturn } from "do-result";
declare function run<R>(work: () => R): R;
declare function step(): Result<number, "failed">;
// @do
export const nested = () => ${nested};
`,
  };
}
