import { Worker } from "node:worker_threads";
import { join } from "node:path";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { findTooDeep } from "../../transformer/engine/1-parse/nesting.ts";
import { createCheckView } from "../../transformer/engine/3-check/check-view.ts";
import { root } from "../support/project.js";

const U = "unwrapOrReturn(r)";
const around = (open, middle, close) => (n) => open.repeat(n) + middle + close.repeat(n);

/** Each gives a statement that is `n` levels deep. */
const NESTED = {
  parentheses: around("(", U, ")"),
  arrays: around("[", U, "]"),
  blocks: around("{", U, "}"),
  calls: around("f(", U, ")"),
  templates: around("`${", U, "}`"),
  "else if": around("if (a === 1) b = c; else ", U, ""),
  "else if with markers": around(`if (${U}) { b(); }\nelse `, "b();", ""),
  "else if with comments": around("if (a) {}\n// next\nelse ", U, ""),
  "nested if": around("if (a)\n", U, ""),
  loops: around("while (a) ", U, ""),
  conditionals: around(`a ? ${U} : `, "b", ""),
  assignments: around("a = ", U, ""),
  powers: around("a ** ", U, ""),
  arrows: (n) => `${U}; ${around("a => ", "a", "")(n)}`,
  "type arguments": (n) => `${U}; let a: ${around("A<b, ", "A", ">")(n)}`,
  labels: (n) => Array.from({ length: n }, (_, index) => `l${index}: `).join("") + U,
  negations: around("!", U, ""),
  news: around("new ", `(${U})`, ""),
  members: (n) => U + ".a".repeat(n),
  sums: (n) => Array(n).fill(U).join(" + "),
  conjunctions: (n) => Array(n).fill(U).join(" && "),
  elements: around("<a>", `{${U}}`, "</a>"),
  "brackets beside strings": around('[")]", /[)\\]]/, /* ] */ ', U, "]"),
};
const DEEPER_STILL = {
  objects: around("({ a: ", U, " })"),
  classes: around("class A { m() { ", U, " } }"),
  "assignments in parentheses": around("(a = ", U, ")"),
  "unclosed brackets": around("(", U, ""),
  "else if around try": around("if (a) try {} catch {} else ", U, ""),
  "else if around do": around("if (a) do b; while (c); else ", U, ""),
  "unclosed conditionals": around("a ? ", U, ""),
  "logical assignments": around("a ??= ", U, ""),
  "do loops": around("do ", `${U};`, " while (a);"),
  patterns: (n) => `const ${around("[", `a = ${U}`, "]")(n)} = b`,
  "array types": (n) => `${U}; let a: A${"[]".repeat(n)}`,
  "function types": (n) => `${U}; let a: ${"() => ".repeat(n)}A`,
  "conditional types": (n) => `${U}; let a: ${"A extends B ? C : ".repeat(n)}A`,
  namespaces: (n) => `${U}; namespace A${".B".repeat(n)} {}`,
};

const marked = (body) => `// @do\nfunction f(r) {\n${body}\n}\n`;
const options = { filename: "deep.tsx" };

test.each(Object.entries(NESTED))("%s compile at a depth of 1,000", (_, nest) => {
  const source = marked(nest(1000));
  const { code, diagnostics } = transform(source, options);
  expect(diagnostics).toEqual([]);
  expect(code).not.toContain(U);
  expect(createCheckView(source, options).diagnostics).toEqual([]);
});

test("a flat chain of 5,000 markers compiles and runs", () => {
  const { code } = transform(marked(`return ${NESTED.sums(5000)};`), { filename: "long.js" });
  expect(new Function(`${code}; return f;`)()({ ok: true, value: 2 })).toBe(10_000);
});

function deepestLetThrough(nest) {
  let [low, high] = [1, 30_000];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (findTooDeep(marked(nest(middle))) === undefined) low = middle;
    else high = middle - 1;
  }
  return low;
}

// A worker has half the native stack of the main thread, and bundlers run plugins in workers.
test("no depth kills the process or throws, in a worker either", async () => {
  const sources = Object.entries({ ...NESTED, ...DEEPER_STILL }).flatMap(([name, nest]) =>
    [deepestLetThrough(nest), 200_000].map((depth) => ({
      name,
      depth,
      source: marked(nest(depth)),
    })),
  );
  const worker = new Worker(
    `const { parentPort, workerData } = require("node:worker_threads");
     const { transform } = require(workerData.core);
     parentPort.postMessage(workerData.sources.map((source) => transform(source, { filename: "deep.tsx" }).diagnostics[0]?.code));`,
    {
      eval: true,
      workerData: {
        core: join(root, "dist/transformer/core.js"),
        sources: sources.map(({ source }) => source),
      },
    },
  );
  const codes = await new Promise((resolve, reject) => worker.once("message", resolve).once("error", reject));
  const deepest = sources.flatMap(({ name, depth }, index) =>
    depth === 200_000 ? [[name, codes[index]]] : [],
  );
  expect(deepest).toEqual(deepest.map(([name]) => [name, "DO1103"]));
});

test("long flat code is not mistaken for deep code", () => {
  const lines = [
    "a = b < c ? d : e;",
    "a = b.c(d)\n",
    "if (a) { b() }\n",
    "if (a) b()\n",
    "function g() {} ",
    "a = /[(]/.test('(') // (\n",
    "x = <p>it's :( here</p>;\n",
  ];
  for (const line of lines) expect(findTooDeep(line.repeat(25_000)), line).toBeUndefined();
  const lists = [
    `[${"a <= b, c ? d : e, ".repeat(25_000)}]`,
    `<ul>${'<li a="b">c</li>\n'.repeat(25_000)}</ul>`,
    `switch (a) { ${"case 1:\n".repeat(25_000)} }`,
  ];
  for (const list of lists) expect(findTooDeep(list)).toBeUndefined();
});

test("a file past the size limit is refused, unless it has no markers", () => {
  const padding = `/*${" ".repeat(10_000_000)}*/`;
  expect(transform(marked(U) + padding, options).diagnostics).toMatchObject([{ code: "DO1102" }]);
  expect(transform(padding, options).diagnostics).toEqual([]);
});

test.each([
  ["unwrapOrReturn(run(/* @do */ () => ", "))"],
  ["run(/* @do */ () => ", ") && unwrapOrReturn(r)"],
  ["run(/* @do */ () => { for (; ", "; g()) {} }).unwrapOrReturn()"],
  ["run(/* @do */ () => { const a = ", ", b = unwrapOrReturn(a); return [b]; })?"],
  ["run(/* @do */ () => { while (x = ", ") unwrapOrReturn(r); }, unwrapOrReturn(r))"],
])("the check view of nested callbacks grows no faster than the square: %s", (open, close) => {
  const size = (depth) =>
    createCheckView(marked(around(`(${open}`, U, `${close})`)(depth)), options).view.code.length;
  expect(size(40) / size(20)).toBeLessThan(4.1);
});

test("a check view that would fill the memory is refused", () => {
  const source = marked(around("unwrapOrReturn(g(", `"${" ".repeat(200_000)}"`, "))")(300));
  expect(transform(source, options).diagnostics).toEqual([]);
  expect(createCheckView(source, options).diagnostics).toMatchObject([{ code: "DO1103" }]);
});
