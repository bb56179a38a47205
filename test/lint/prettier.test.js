// PROGRAMS=20000 SEED=7 npx vitest run prettier runs more, or others.
import { createRequire } from "node:module";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import plugin from "do-result/prettier";
import { programs } from "../engine/programs/grammar.js";
import { withMarkers } from "../engine/programs/spellings.js";
import { createProject, installed } from "../support/project.js";

const { transformSync } = createRequire(import.meta.url)(installed("esbuild"));
const marked = (body) => `// @do\nasync function f() {\n  ${body}\n}\n`;
const formatted = (text, options) => format(text, { parser: "typescript", plugins: [plugin], ...options });

const SAME = [
  "const a = try!(g(1));",
  "const a = g()?;",
  "const a = (g()?).x;",
  "const a = await g()?;",
  "const a = await (g()?);",
  "const a = (await g()?).x;",
  "const a = (await g())?;",
  "h((g()?) + k()?, [a?], { b: a?.b? }, `${a?}`);",
  "(a?.b?).c();",
  "const a = (g()?) ? (h()?) : k()?;",
  "const a = ((g()?)?).x;",
  "if (g()?) new (h()?)();",
];

test.each(["typescript", "babel-ts", "babel"])("%s prints each spelling as it is written", async (parser) => {
  for (const body of SAME)
    expect(await formatted(marked(body.replaceAll(" = ", "  =\n")), { parser })).toBe(marked(body));
});

test.each([
  ["const a = (g()?);", {}, "const a = g()?;"],
  ["const a = g()?;", { semi: false }, "const a = (g()?)"],
  ["a(); g()?;", { semi: false }, "a()\n  ;(g()?)"],
  ["const a = try!( g()! ) as B;", {}, "const a = try!(g()!) as B;"],
])("`%s` with %j", async (body, options, expected) => {
  expect(await formatted(marked(body), options)).toBe(marked(expected));
});

test("Prettier's command loads it from the packed package, and formats other files as before", async () => {
  const project = createProject({
    packages: { prettier: "prettier" },
    files: {
      ".prettierrc": { plugins: ["do-result/prettier"] },
      "a.tsx": marked("return <b>{ g()? }</b>"),
      "b.ts": "let a=b!",
    },
  });
  expect(
    (await project.node(["node_modules/prettier/bin/prettier.cjs", "--write", "a.tsx", "b.ts"])).status,
  ).toBe(0);
  expect([project.read("a.tsx"), project.read("b.ts")]).toEqual([
    marked("return <b>{g()?}</b>;"),
    "let a = b!;\n",
  ]);
});

test("formatting never changes the lowered program", { timeout: 0 }, async () => {
  const lowered = (text) => {
    const { code, diagnostics } = transform(text, { filename: "a.js" });
    expect(diagnostics, text).toEqual([]);
    return transformSync(code, { minifyWhitespace: true }).code;
  };
  const options = fc.record({
    parser: fc.constantFrom("typescript", "babel"),
    semi: fc.boolean(),
    trailingComma: fc.constantFrom("all", "none"),
    printWidth: fc.constantFrom(20, 80),
  });
  const check = async (program, spelling, chosen) => {
    const source = withMarkers({ ...program, spelling });
    // Prettier itself regroups `a && (b && c)` and drops empty statements, so the calls are formatted too.
    const twin = await format(withMarkers({ ...program, spelling: "call" }), chosen);
    expect(lowered(await formatted(source, chosen))).toBe(lowered(twin));
  };
  await fc.assert(fc.asyncProperty(programs, fc.constantFrom("try", "question"), options, check), {
    numRuns: Number(process.env.PROGRAMS ?? 150),
    seed: Number(process.env.SEED ?? 1),
  });
});
