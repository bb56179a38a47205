// The examples of the README and of the pages on the language and on other libraries.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { codeBlocks } from "../support/code-blocks.js";
import { createProject, DO_TSC, root } from "../support/project.js";

test("the README shows what its example compiles to", () => {
  const [input, output] = codeBlocks("README.md", "ts");
  expect(transform(input, { filename: "index.ts" }).code).toContain(output);
});

test("the language's page shows what its example compiles to", () => {
  const [input, output] = codeBlocks("docs/language.md", "ts")
    .find((block) => block.includes("// becomes"))
    .split("// becomes\n");
  const { code } = transform(`// @do\nfunction f(list) {\n${input}}`, { filename: "index.ts" });
  expect(code).toContain(output);
});

test("each function that is moved from a generator keeps its results and its error types", async () => {
  const [safeTry, fromSafeTry, asAsync, gen, fromGen] = codeBlocks("docs/other-libraries.md", "ts");
  const neverthrow = `import { err, errAsync, okAsync, type Result, type ResultAsync } from "neverthrow";
    const findOrder = (id: string): ResultAsync<{ count: number }, "missing"> => id ? okAsync({ count: +id }) : errAsync("missing");
    const priceOf = (order: { count: number }): Result<number, "free"> => order.count ? ok(5) : err("free");
    export const typed: (id: string) => PromiseLike<Result<number, "missing" | "free">> = total;`;
  const chained = `total("1").map(String) satisfies ResultAsync<string, "missing" | "free">;`;
  const effect = `const findOrder = (id: string): Result.Result<{ count: number }, "missing"> => id ? Result.succeed({ count: +id }) : Result.fail("missing");
    const priceOf = (order: { count: number }): Result.Result<number, "free"> => order.count ? Result.succeed(5) : Result.fail("free");
    export const typed: (id: string) => Result.Result<number, "missing" | "free"> = total;`;
  const project = createProject({
    packages: { typescript: "typescript-7.1", neverthrow: "neverthrow", effect: "effect" },
    files: {
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", skipLibCheck: true } },
      "0.ts": safeTry + neverthrow + chained,
      "1.ts": fromSafeTry + neverthrow + chained,
      "4.ts": `${asAsync}${neverthrow.replace("type Result, ", "")}\n(await total("")).andThen(ok);`,
      "2.ts": gen + effect,
      "3.ts": fromGen + effect,
      "main.js": `for (const n of [0, 1, 2, 3, 4]) {
        const { total } = await import(\`./\${n}.js\`);
        const results = await Promise.all(["2", "", "0"].map(total));
        console.log(results.map((r) => r.value ?? r.success ?? r.error ?? r.failure).join());
      }`,
    },
  });
  expect(await project.node([DO_TSC])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect((await project.node(["main.js"])).stdout).toBe("10,missing,free\n".repeat(5));
});

test("the everyday forms compile with types, and do what their comments say", async () => {
  const forms = codeBlocks("docs/language.md", "ts").find((block) => block.includes("// pass on"));
  const project = createProject({
    packages: { typescript: "typescript-7.1" },
    files: {
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", skipLibCheck: true } },
      "main.ts": `import { err, ok, unwrapOrReturn } from "do-result";
        let failing = 0;
        const step = <T>(value: T) => () => (--failing === 0 ? err("no") : ok(value));
        const [findUser, readConfig, save, authorize] = [step({}), step({}), step(1), step(1)];
        const log = console, cache = new Map<string, string>();
        ${forms.replace(/\((?:id|user)\)(?=[,)])/g, "()")}
        for (const at of [1, 2, 3, 4, 5]) { failing = at; const outcome = await show("a"); console.log(outcome instanceof Response ? outcome.status : JSON.stringify(outcome)); }`,
    },
  });
  expect((await project.node([DO_TSC])).stdout).toBe("");
  expect((await project.node(["main.js"])).stdout.trim().split("\n")).toEqual([
    '{"ok":false,"error":"no"}',
    '{"ok":false,"error":{"kind":"config","cause":"no"}}',
    '{"ok":false,"error":"no"}',
    "403",
    '{"ok":false,"error":"not cached"}',
  ]);
});

test("every link between the pages leads somewhere", () => {
  const pages = [
    "README.md",
    ...readdirSync(join(root, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [
      ...readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? join(root, dirname(page), file) : join(root, page);
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
