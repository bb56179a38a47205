import { describe, expect, test } from "vitest";
import { printed } from "../builds/sample-program.js";
import { createProject, DO_RESULT, DO_TSC, run } from "../support/project.js";

const HOSTS = '"name": "do-result/editor", "transform": "do-result/transformer", "transformProgram": true';
const ENTRY = `{ ${HOSTS}, "strict": true }`;
const [before, after] = [(text) => text.replace(/«[^»]*»/g, ""), (text) => text.replace(/[«»]/g, "")];
const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

function start(files) {
  const project = createProject({ packages: { typescript: "typescript-7.1" }, files });
  const texts = () => Object.fromEntries(Object.keys(files).map((name) => [name, project.read(name)]));
  return { ...project, texts, init: (...args) => project.node([DO_RESULT, "init", ...args]) };
}

/** `init` adds what stands in «». */
const CASES = {
  "keeps comments, tabs, CRLF, a BOM and a trailing comma": {
    "tsconfig.json": `\uFEFF// ours\r\n{\r\n\t"compilerOptions": {\r\n\t\t"strict": true, // always«\r\n\t\t"plugins": [${ENTRY}],»\r\n\t\t/* more */\r\n\t},\r\n}\r\n`,
  },
  "puts a comma before a comment": {
    "tsconfig.json": `{\n  "compilerOptions": {\n    "strict": true«,» // always«\n    "plugins": [${ENTRY}]»\n  }\n}`,
  },
  "makes compilerOptions": {
    "tsconfig.json": `{«\n  "compilerOptions": {\n    "plugins": [${ENTRY}]\n  }\n»}`,
  },
  "goes before editor plugins and after program transformers": {
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "transform": "a", "transformProgram": true }, «${ENTRY}, »{ "name": "next" }] } }`,
  },
  "completes an entry, and leaves its choices": {
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "strict": false, "name": "do-result/editor"«, "transform": "do-result/transformer", "transformProgram": true» }] } }`,
  },
  "sets the library that the project has": {
    "package.json": '{ "dependencies": { "neverthrow": "8" } }',
    "tsconfig.json": `{ "compilerOptions": { "plugins": [«{ ${HOSTS}, "strict": true, "library": "neverthrow" }»] } }`,
  },
  "follows extends to the list of plugins": {
    "tsconfig.json": '{ "extends": ["./other", "./base.json"] }',
    "other.json": '{ "compilerOptions": { "plugins": [] } }',
    "base.json": `{ "compilerOptions": { "plugins": [\n  «${ENTRY},\n  »{ "name": "a" }\n] } }`,
  },
  "repeats the plugins of a package that it extends": {
    "tsconfig.json": `{ "extends": "shared", "compilerOptions": { "strict": true«, "plugins": [${ENTRY}, {"name":"a"}]» } }`,
    "node_modules/shared/tsconfig.json": '{ "compilerOptions": { "plugins": [{ "name": "a" }] } }',
  },
  "follows references": {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "lib" }] }',
    "tsconfig.app.json": `{ "compilerOptions": { "strict": true«, "plugins": [${ENTRY}]» } }`,
    "lib/tsconfig.json": `{ "compilerOptions": { "strict": true«, "plugins": [${ENTRY}]» } }`,
    "lib/package.json": '{ "scripts": { "build": "«do-»tsc" } }',
  },
  "writes it once in a base that all workspaces share": {
    "package.json": '{ "workspaces": ["packages/*"] }',
    "base.json": `{ "compilerOptions": { "strict": true«, "plugins": [${ENTRY}]» } }`,
    "packages/a/package.json": "{}",
    "packages/a/tsconfig.json": '{ "extends": "../../base.json" }',
    "packages/b/package.json": "{}",
    "packages/b/tsconfig.json": '{ "extends": "../../base" }',
  },
  "turns tsc into do-tsc where it is the command": {
    "tsconfig.json": `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
    "package.json": `{\n\t"scripts": {
      "a": "«do-»tsc -b && vite build; (CI=1 npx «do-»tsc)",
      "b": "concurrently \\"«do-»tsc -w\\" '«do-»tsc'",
      "c": "vue-tsc && tsc-alias && npm run tsc && echo \\"tsc done\\" > tsc.log",
      "e": "nodemon --exec «do-»tsc & ./node_modules/.bin/«do-»tsc",
      "tsc": "«do-»tsc",
      "d": "yarn tsc"
    }\n}`,
  },
};

describe("init", () => {
  test.each(Object.entries(CASES))("%s, and a second run changes nothing", async (_, files) => {
    const project = start(mapped(files, before));
    const first = await project.init();
    expect(first.status, printed(first)).toBe(0);
    expect(project.texts()).toEqual(mapped(files, after));
    expect((await project.init()).stdout).toContain("No file needs a change");
  });

  test.each([
    [
      { "tsconfig.json": '{\n  "compilerOptions": { "a": 1 "b": 2 }\n}' },
      "tsconfig.json:2:31: comma expected",
    ],
    [
      { "tsconfig.json": '{ "compilerOptions": { "plugins": {} } }' },
      "tsconfig.json:1:35: this must be an array",
    ],
    [{ "tsconfig.json": '{ "extends": "./gone" }' }, 'tsconfig.json extends "./gone", which cannot be found'],
    [{ "tsconfig.json": '{ "extends": "./tsconfig.json" }' }, "tsconfig.json extends itself"],
    [{ "tsconfig.json": '{ "references": [{ "path": "gone" }] }' }, "cannot read gone/tsconfig.json"],
    [
      {
        "tsconfig.json": '{ "references": [{ "path": "a" }] }',
        "a/tsconfig.json": "{}",
        "a/package.json": "{",
      },
      "a/package.json:1:2",
    ],
  ])("names a file that it cannot read, and changes nothing (%#)", async (given, message) => {
    const files = { "package.json": '{ "scripts": { "build": "tsc" } }', ...given };
    const project = start(files);
    expect(await project.init()).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(project.texts()).toEqual(files);
  });

  test("makes a tsconfig and a build script, which --dry-run only shows", async () => {
    const project = start({
      "src/index.ts": "// @do\nconst f = () => [{ ok: true as const, value: 1 }?][0];\nconsole.log(f());",
    });
    project.write("all.diff", (await project.init("--dry-run")).stdout);
    expect(project.exists("tsconfig.json")).toBe(false);
    expect(await run("git", ["apply", "all.diff"], { cwd: project.dir })).toMatchObject({ status: 0 });
    expect((await project.init()).stdout).toContain("No file needs a change");
    expect(JSON.parse(project.read("package.json")).scripts).toEqual({ build: "do-tsc" });
    expect(printed(await project.node([DO_TSC]))).toBe("");
    expect((await project.node(["dist/index.js"])).stdout).toBe("1\n");
  });

  test("makes an empty folder a module, and names a script that it cannot turn", async () => {
    const project = start({
      "package.json": { scripts: { dev: "tsc-watch", check: "vue-tsc && npm run tsc" } },
    });
    expect((await project.init()).stdout).toContain('leaves markers in: "dev" in package.json.');
    expect(JSON.parse(project.read("package.json")).type).toBe("module");
  });

  test("prints a snippet for each tool that it finds and that lacks us", async () => {
    const { stdout } = await start({
      "package.json": {
        devDependencies: {
          vite: "8",
          vitest: "4",
          eslint: "10",
          jest: "30",
          "ts-jest": "29",
          webpack: "5",
          effect: "4",
          "fp-ts": "2",
        },
      },
      "webpack.config.js": 'import doResult from "do-result/webpack";',
      ".vscode/settings.json": "{}",
    }).init();
    expect(stdout.match(/^\S.*:$/gm)).toEqual([
      "Vite and Vitest:",
      "ts-jest:",
      "ESLint:",
      "ESLint, if the project is on TypeScript 7:",
      "VS Code, in your user settings:",
    ]);
    expect(stdout).toMatch(/has effect and fp-ts[^]*do-result\/vite[^]*do-result\/eslint[^]*pluginPaths/);
  });
});
