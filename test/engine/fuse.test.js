import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { jsonOf, placeOf, printed } from "../builds/sample-program.js";
import { createProject, DO_TSC } from "../support/project.js";

const HEAD = 'import { err, ok, unwrapOrReturn } from "do-result";\n';
const CALLER = "\n// @do\nexport const run = (n) => ok(unwrapOrReturn(step(n)));\n";
const lowered = (text, fuse) => transform(text, { filename: "a.ts", fuse });
const isFused = (text) => lowered(text, true).code !== lowered(text, false).code;

test.each([
  "function step(n) { return ok(n); }",
  "export const step = (n: number): Result<number, never> => (n ? ok(n) : err(n));",
  "const inner = (n) => ok(n);\nexport default function step(n) { return inner(n); }",
  'import * as plain from "do-result/plain";\nconst step = (n) => plain.ok(n);',
])("`%s` is fused", (step) => expect(isFused(HEAD + step + CALLER)).toBe(true));

test.each([
  "async function step(n) { return ok(n); }",
  "function* step(n) { return ok(n); }",
  "let step = (n) => ok(n);",
  "function step(n) { return ok(n); }\nexport const swap = (other) => (step = other);",
  "function step(n) { return ok(n); }\neval('');",
  "const step = (n, ok) => ok(n);",
  "const step = (n) => ok(tag`${n}`);",
  "function step(n) { using file = open(); return ok(n); }",
  "const step = function self(n) { return ok(self); };",
  'import { step } from "./other.js";',
  'import { ok as good } from "neverthrow";\nconst step = (n) => good(n);',
])("`%s` is called as it is", (step) => expect(isFused(HEAD + step + CALLER)).toBe(false));

test("steps that are nested deeply are not copied at every depth", () => {
  const nested = (depth) =>
    `// @do\nfunction step() { ${depth ? nested(depth - 1) : "const step = () => ok(1);"}\nreturn ok(unwrapOrReturn(step())); }`;
  const text = HEAD + nested(14) + CALLER;
  expect(lowered(text, true).code.length).toBeLessThan(lowered(text, false).code.length * 6);
});

test("a twin maps to its step", () => {
  const text = `${HEAD}function step(n) {\n  if (!n) throw new Error();\n  return ok(n);\n}${CALLER}`;
  const { code, map } = lowered(text, true);
  const { line, column } = placeOf(code.replace("throw new Error", "xxxxx new Error"), "throw new Error");
  expect(originalPositionFor(new TraceMap(map), { line, column: column - 1 })).toMatchObject({
    line: 3,
    column: 10,
  });
});

test.each(["do-result", "do-result/plain"])(
  "do-tsc fuses the results of %s, also before a circular import has run",
  async (entry) => {
    const project = createProject({
      packages: { typescript: "typescript-7.1" },
      files: {
        "tsconfig.json": {
          compilerOptions: {
            strict: true,
            module: "nodenext",
            types: [],
            plugins: [{ name: "do-result/editor", fuse: true }],
          },
        },
        "a.ts": `import { err, ok, type Result, unwrapOrReturn } from "${entry}";
        import { early } from "./b.js";
        function step(given: Result<number, string>): Result<number, string> { return given.ok ? ok(given.value * 2) : given; }
        // @do
        export function run(given: Result<number, string>) { return ok(unwrapOrReturn(step(given)) + 1); }
        console.log(JSON.stringify([early, run(err("late"))]));`,
        "b.ts": `import { err, ok } from "do-result";
        import { run } from "./a.js";
        const failure = err("no", { status: "invalid" });
        export const early = [run(ok(1)), run(failure) === failure];`,
      },
    });
    expect(printed(await project.node([DO_TSC]))).toBe("");
    expect(project.read("a.js")).toContain("_step_bare(given)");
    expect(jsonOf(await project.node(["a.js"]))).toEqual([
      [{ ok: true, value: 3 }, true],
      { ok: false, error: "late" },
    ]);
  },
);
