import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { createProject } from "../../support/project.js";
import { bundlerProject } from "./projects.js";
import { broken, eitherProgram, expectReport, jsonOf, printed, sample } from "../sample-program.js";
import { snippet } from "../setup-page.js";

/** Runs the body of a script that has a dev server without a port, and gives what it returns. */
async function withServer(name, files, body) {
  const script = `import { createServer, createServerModuleRunner } from "vite";
    const server = await createServer({ logLevel: "warn", server: { middlewareMode: true, ws: false } });
    console.log(JSON.stringify(await (async () => { ${body} })()));
    await server.close();`;
  return bundlerProject(name, { ...files, "serve.js": script }).node(["serve.js"]);
}

describe.each(matrix(["Vite 8"], ["Vite 7"]))("%s", (name) => {
  test("serves the sample for SSR, and maps its stacks", async () => {
    const ran = await withServer(
      name,
      sample,
      `const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
      return (await runner.import("/src/report.ts")).report();`,
    );
    expectReport(jsonOf(ran));
  });

  test("scans files with literal markers for dependencies", async () => {
    const files = {
      "index.html": `<script type="module" src="/main.ts"></script>`,
      "main.ts": `import dependency from "dependency";\n// @do\nexport const f = () => [dependency()?];`,
      "node_modules/dependency/package.json": { name: "dependency", main: "index.js" },
      "node_modules/dependency/index.js": "module.exports = () => 1;",
    };
    const ran = await withServer(
      name,
      files,
      `const optimizer = server.environments.client.depsOptimizer;
      await optimizer.scanProcessing;
      return Object.keys({ ...optimizer.metadata.discovered, ...optimizer.metadata.optimized });`,
    );
    expect(jsonOf(ran)).toEqual(["dependency"]);
    expect(ran.stderr).toBe("");
  });

  test("builds workers and a page's own scripts, keeps ?raw text, and runs before earlier plugins", async () => {
    const stripper = `{ name: "strip", enforce: "pre", transform: (code, id) =>
      id.endsWith(".ts") ? { code: code.replace("// @do", ""), map: null } : null }`;
    const project = bundlerProject(name, {
      // Listed twice, as when a framework's preset has it too.
      "vite.config.js": snippet("vite.config.js").replace(
        "doResult()",
        `${stripper}, doResult({ library: "fp-ts" }), doResult({ library: "fp-ts" })`,
      ),
      "index.html": `<script type="module">
        import text from "./either.ts?raw";
        import "./either.ts";
        console.log(JSON.stringify(text));
        globalThis.start = () => new Worker(new URL("./either.ts", import.meta.url), { type: "module" });
        // @do
        const inline = (either) => [either?];
        console.log(JSON.stringify(inline({ _tag: "Right", right: "inline" })));
      </script>`,
      "either.ts": eitherProgram,
      "build.js": `import { build } from "vite";\nawait build({ build: { modulePreload: false } });`,
    });
    const built = await project.node(["build.js"]);
    expect(built.status, printed(built)).toBe(0);
    const [worker, page] = await Promise.all(
      readdirSync(project.path("dist/assets"))
        .sort()
        .map((file) => project.node([`dist/assets/${file}`])),
    );
    expect(jsonOf(worker)).toEqual([2, "no"]);
    expect(page.stdout.trim().split("\n").map(JSON.parse)).toEqual([[2, "no"], eitherProgram, ["inline"]]);
  });
});

describe("Vitest", () => {
  const vitest = (files, ...args) => {
    const project = createProject({
      packages: { vite: "vite", vitest: "vitest", "@vitest/coverage-v8": "@vitest/coverage-v8" },
      files: { "vite.config.js": snippet("vite.config.js"), ...files },
    });
    return { ...project, ran: project.node(["node_modules/vitest/vitest.mjs", "run", ...args]) };
  };

  test("puts the coverage of a marked function on its original lines", async () => {
    const project = vitest(
      {
        ...sample,
        "total.test.ts": `import { expect, test } from "vitest";
          import { literalTotal } from "./src/literal.ts";
          import { total } from "./src/orders.ts";
          test.each([total, literalTotal])("fails", async (step) => {
            for (const id of ["none", "none", "x"]) expect((await step(id)).ok).toBe(false);
          });`,
      },
      "--coverage",
      "--coverage.reporter=lcovonly",
    );
    const ran = await project.ran;
    expect(ran.status, printed(ran)).toBe(0);
    const records = project.read("coverage/lcov.info").split("end_of_record");
    const linesOf = (file) => {
      const record = records.find((text) => text.includes(file));
      return Object.fromEntries(
        [...record.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, hits]) => [line, +hits]),
      );
    };
    expect(linesOf("orders.ts")).toEqual({ 9: 6, 13: 2, 18: 3, 19: 1, 20: 0, 21: 0 });
    expect(linesOf("literal.ts")).toEqual({ 6: 3, 7: 1, 8: 0, 9: 0 });
    expect(records.join("")).not.toContain("_failure");
  });

  test("shows compile errors, and a thrown error at its original line", async () => {
    const { ran } = vitest({
      ...sample,
      "broken.test.ts": broken,
      "throws.test.ts": `import { test } from "vitest";
        import { total } from "./src/orders.ts";
        test("throws", () => total("0"));`,
    });
    const text = printed(await ran);
    expect(text).toContain("broken.test.ts:4:26 error DO1002");
    expect(text).toContain("broken.test.ts:8:10 error DO1001");
    expect(text).toMatch(/❯ total src\/orders\.ts:20:24/);
  });
});
