import { describe, expect, test } from "vitest";
import { broken, expectBothErrors, expectReport, printed, sample } from "../builds/sample-program.js";
import { snippet } from "../builds/setup-page.js";
import { createProject } from "../support/project.js";

const swc = snippet("jest.config.mjs");
const CONFIGS = {
  "@swc/jest": swc,
  "ts-jest": snippet("jest.config.mjs, for ts-jest"),
};

function jestProject(config, files) {
  const compilerOptions = { module: "commonjs", target: "es2022", types: [] };
  const project = createProject({
    packages: { jest: "jest", "@swc/jest": "@swc/jest", "ts-jest": "ts-jest" },
    files: { "package.json": {}, "jest.config.mjs": config, "tsconfig.json": { compilerOptions }, ...files },
  });
  const args = ["node_modules/jest/bin/jest.js", "-i", "--cacheDirectory", project.path("cache")];
  return { ...project, jest: (...more) => project.node([...args, ...more]) };
}

describe.each(Object.entries(CONFIGS))("%s", (_, config) => {
  test("runs the sample, maps its stacks and its coverage, and hoists a marked factory", async () => {
    const project = jestProject(config, {
      ...sample,
      "repo.ts": "export const twice = (r: unknown): unknown => r;",
      "a.test.ts": `import { writeFileSync } from "node:fs";
        import { err } from "do-result";
        import { twice } from "./repo";
        import { report } from "./src/report.ts";
        jest.mock("./repo", () => {
          const { ok, unwrapOrReturn } = require("do-result");
          return { twice: /* @do */ (r: unknown) => ok(unwrapOrReturn(r) * 2) };
        });
        test("reports", async () => writeFileSync("report.json", JSON.stringify(await report())));
        test("forwards", () => expect(twice(err("x"))).toEqual(err("x")));`,
    });
    const ran = await project.jest();
    expect(ran.status, printed(ran)).toBe(0);
    expectReport(JSON.parse(project.read("report.json")));

    expect((await project.jest("--coverage", "--coverageReporters=lcovonly")).status).toBe(0);
    const records = project.read("coverage/lcov.info").split("end_of_record");
    expect(records.find((text) => text.includes("orders.ts"))).toMatch(
      /DA:18,[48]\nDA:19,[34]\nDA:20,2\nDA:21,1\nLF/,
    );
  });

  test("fails with every error of a file", async () => {
    expectBothErrors(await jestProject(config, { "a.test.ts": broken }).jest(), "a.test.ts");
  });
});

test("its cache does not outlive an option in tsconfig", async () => {
  const spec = `// @do\nconst f = (r: any) => [r?];\ntest("guards", () => expect(() => f(1)).toThrow("expected a result"));`;
  const project = jestProject(swc, { "a.test.ts": spec });
  expect((await project.jest()).status).toBe(0);
  project.write("tsconfig.json", {
    compilerOptions: { plugins: [{ name: "do-result/editor", guard: false }] },
  });
  expect(printed(await project.jest())).toContain("did not throw");
});

test("without it, the error names it", async () => {
  const config = swc.replace(/\["do-result.*\]/, '"@swc/jest"');
  const spec = `import { ok } from "do-result";\ntest("runs", () => ok(1).unwrapOrReturn());`;
  expect(printed(await jestProject(config, { "a.test.ts": spec }).jest())).toContain("Add do-result/jest");
});
