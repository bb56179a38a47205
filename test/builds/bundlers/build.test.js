import { describe, expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { createProject } from "../../support/project.js";
import { BUNDLERS, bundlerProject } from "./projects.js";
import {
  broken,
  eitherProgram,
  expectBothErrors,
  expectReport,
  jsonOf,
  namesake,
  printed,
  sample,
} from "../sample-program.js";
import { snippet } from "../setup-page.js";

const QUICK = ["Vite 8", "Rollup", "esbuild", "webpack"];
const OTHERS = Object.keys(BUNDLERS).filter((name) => !QUICK.includes(name));

describe.each(matrix(QUICK, OTHERS))("%s", (name) => {
  test("builds the sample, and maps its stacks", async () => {
    const project = bundlerProject(name, sample);
    expect(printed(await project.build())).not.toMatch(/warn|deprecat|\(!\)|error/i);
    expectReport(jsonOf(await project.runOutput()));
  });

  test("fails with every error of a file", async () => {
    const project = bundlerProject(name, { "src/main.ts": broken });
    expectBothErrors(await project.build(), "main.ts", BUNDLERS[name].firstColumn);
  });

  test("takes the options, and compiles only the dependency that is named", async () => {
    const files = {
      "src/main.ts": `import a from "./old/a.js";
        import b from "../vendor/b.js";
        import c from "../node_modules/other/index.js";
        import "../node_modules/marked/index.js";
        if (a + b + c !== "ownownown") throw new Error();`,
      "src/old/a.js": namesake,
      "vendor/b.js": namesake,
      "node_modules/other/index.js": namesake,
      "node_modules/marked/index.js": eitherProgram,
    };
    const options = `{ library: "fp-ts", include: ["src/**", "node_modules/marked"], exclude: /\\/old\\// }`;
    expect(jsonOf(await bundlerProject(name, files, options).start())).toEqual([2, "no"]);
  });
});

test("Rollup compiles the marker calls that @rollup/plugin-typescript leaves", async () => {
  const project = createProject({
    packages: { rollup: "rollup", "@rollup/plugin-typescript": "@rollup/plugin-typescript", tslib: "tslib" },
    files: {
      "rollup.config.js": snippet("rollup.config.js").replace(
        "rollup-plugin-esbuild",
        "@rollup/plugin-typescript",
      ),
      "tsconfig.json": {
        compilerOptions: { target: "es2020", lib: ["es2020"], rootDir: "src", noCheck: true },
      },
      "src/main.ts": `${sample["src/orders.ts"]}console.log(total("14").value, total("x").error);\ntotal("0");`,
    },
  });
  const built = await project.node(BUNDLERS.Rollup.args);
  expect(built.status, printed(built)).toBe(0);
  const { stdout, stderr } = await project.node(["--enable-source-maps", "dist/main.js"]);
  expect(stdout).toBe("42 bad price\n");
  expect(stderr).toMatch(/at total \(.*main\.ts:20:24/);
});
