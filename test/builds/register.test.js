import { describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { createProject, run } from "../support/project.js";
import { node24 } from "../support/node-versions.js";
import {
  broken,
  eitherProgram,
  expectBothErrors,
  expectReport,
  jsonOf,
  namesake,
  printed,
  sample,
} from "./sample-program.js";
import { nodeCommands } from "./setup-page.js";

const [native, withTsx, withOptions] = nodeCommands;
const tsxLast = ["--import", "do-result/register", "--import", "tsx", "src/main.ts"];
const tsxCommand = ["node_modules/tsx/dist/cli.mjs", ...native.args];
const thisNode = () => process.execPath;

function start(node, args, files, env) {
  const project = createProject({ packages: { tsx: "tsx", neverthrow: "neverthrow" }, files });
  // tsx keeps its cache in the temporary folder.
  return run(node(), args, { cwd: project.dir, env: { ...process.env, TMPDIR: project.dir, ...env } });
}

/** The sample with `require` and `exports`, line for line. */
const commonJsSample = Object.fromEntries(
  Object.entries(sample).map(([name, text]) => [
    name,
    text
      .replace(", type Result", "")
      .replace(/import (\{.*\}) from (".*");/g, "const $1 = require($2);")
      .replaceAll("export ", "") +
      [...text.matchAll(/export (?:async )?function (\w+)/g)]
        .map(([, f]) => `exports.${f} = ${f};\n`)
        .join(""),
  ]),
);

describe("Node 24 strips the types", () => {
  test.each([
    ["ES modules", sample],
    ["CommonJS", { ...commonJsSample, "package.json": { type: "commonjs" } }],
    ["ES modules that it must detect", { ...sample, "package.json": {} }],
    ["CommonJS that it must detect", { ...commonJsSample, "package.json": {} }],
    [
      "CommonJS that an ES module imports",
      { ...commonJsSample, "src/package.json": {}, "src/main.ts": sample["src/main.ts"] },
    ],
  ])("of %s", async (_, files) => expectReport(jsonOf(await start(node24, native.args, files))));

  test("with the options of the environment", async () => {
    const main = `import { err, ok } from "neverthrow";
      // @do
      const next = (result: any) => ok((result?) + 1);
      console.log(JSON.stringify([next(ok(1)).value, next(err("no")).error]));`;
    const ran = await start(node24, withOptions.args, { "src/main.ts": main }, withOptions.env);
    expect(jsonOf(ran)).toEqual([2, "no"]);
  });
});

describe.each(matrix([["this Node", thisNode]], [["Node 24", node24]]))("%s", (_, node) => {
  const plain = ["--import", "do-result/register", "main.js"];
  const asEither = { DO_RESULT_OPTIONS: '{"library":"fp-ts","exclude":"old"}' };

  describe.each([
    ["after tsx", withTsx.args],
    ["before tsx", tsxLast],
    ["under the tsx command", tsxCommand],
  ])("%s", (_, args) => {
    test.each(["module", "commonjs"])("runs the sample in a package of type %s", async (type) => {
      expectReport(jsonOf(await start(node, args, { ...sample, "package.json": { type } })));
    });
  });

  test("runs .cts files beside tsx", async () => {
    const args = withTsx.args.with(-1, "main.cts");
    expect(jsonOf(await start(node, args, { "main.cts": eitherProgram }, asEither))).toEqual([2, "no"]);
  });

  test.each(["module", "commonjs"])("fails with every error of a file of type %s", async (type) => {
    const files = { "src/main.ts": broken, "package.json": { type } };
    expectBothErrors(await start(node, withTsx.args, files), "main.ts");
  });

  test("runs JavaScript by itself, and leaves the disk, require and other files as they are", async () => {
    const files = {
      "main.js": `import a from "./old/a.js";
        import b from "other/index.js";
        import { facts } from "./50%25 %23odd.cjs";
        await import("./either.js?query");
        if (a + b !== "ownown" || facts.join() !== "1,object,true,true") throw new Error(facts);`,
      "50% #odd.cjs": `// @do
        const first = (either) => [either?];
        const own = require("node:fs").readFileSync(__filename, "utf8");
        const place = new Error().stack.split("\\n")[1];
        exports.facts = [first({ _tag: "Right", right: 1 }), typeof require.cache, own.includes("=> [either" + "?]"), /odd.cjs:4:/.test(place)];`,
      "either.js": eitherProgram,
      "old/a.js": namesake,
      "node_modules/other/index.js": namesake,
      "node_modules/other/package.json": { type: "module" },
    };
    expect(jsonOf(await start(node, plain, files, asEither))).toEqual([2, "no"]);
  });

  test("runs in workers", async () => {
    const main = `import { Worker } from "node:worker_threads";\nnew Worker("./either.js");`;
    const ran = await start(node, plain, { "main.js": main, "either.js": eitherProgram }, asEither);
    expect(jsonOf(ran)).toEqual([2, "no"]);
  });
});

test.each([
  ["library=effect", "DO_RESULT_OPTIONS must be JSON"],
  ['{"library":"efect"}', '"library" cannot be "efect"'],
])("refuses the options %s", async (DO_RESULT_OPTIONS, message) => {
  const ran = await start(thisNode, native.args, { "src/main.ts": "" }, { DO_RESULT_OPTIONS });
  expect(ran.status).toBe(1);
  expect(printed(ran)).toContain(message);
});
