// On a project without markers, do-tsc must print, write and exit exactly as TypeScript 7's own tsc.
import { describe, expect, test } from "vitest";
import { tsconfig, twins } from "../compilers/native/projects.js";

const SOUND = {
  "src/a.ts": 'import { b, Level } from "./b.js";\nexport const a = b + Level.High;\n',
  "src/b.ts": "export const b = 1;\nexport const enum Level { High = 2 }\n",
};
const FAULTY = {
  "src/a.ts": 'export const a: string = 1;\nexport const point: { x: number } = {\n\tx: "é😀" };\n',
  "src/b.ts": "export function b(): string {\n  return [\n    1,\n    2,\n    3,\n    4,\n  ];\n}\n",
};
const UNNAMEABLE = "export const C = class { private x = 1 };\n";

describe("one project", () => {
  test("outputs", async () => {
    const { same, remove } = twins({ "tsconfig.json": tsconfig(), ...SOUND });
    expect(await same("")).toEqual({ status: 0, output: "" });
    for (const args of [
      "-p tsconfig.json -d --declarationMap --sourceMap --inlineSources --listEmittedFiles",
      "-p . --inlineSourceMap --emitBOM --newLine crlf --module commonjs --moduleResolution bundler",
      "--emitDeclarationOnly -d --declarationDir dist/types --listFiles",
      "--noEmit --checkers 2 --singleThreaded --locale en",
      "--listFilesOnly",
      "--explainFiles --traceResolution",
      "--outDir null",
    ]) {
      remove("dist");
      await same(args);
    }
    await same("--removeComments", { cwd: "src" });
  });

  test("errors", async () => {
    const { same, write, remove } = twins({ "tsconfig.json": tsconfig({ declaration: true }), ...FAULTY });
    expect((await same("--noEmitOnError")).status).toBe(1);
    for (const args of ["--noEmit", "", "--pretty", "-q --pretty", "--noCheck"]) await same(args);
    await same("--noEmit", { cwd: "src", env: { FORCE_COLOR: "1" } });
    await same("--noEmit", { env: { FORCE_COLOR: "0" } });

    remove("dist");
    remove("src/b.ts");
    await same("--pretty --noEmit");
    write("src/b.ts", UNNAMEABLE);
    for (const args of ["--noEmit", "--noEmitOnError", ""]) await same(args);
    remove("src/a.ts");
    for (const args of ["--noEmit --pretty", "--noEmitOnError", "--noEmit --noEmitOnError"]) await same(args);
    write("src/c.ts", "export const c = (;\n");
    await same("");
  });

  test("mistakes in tsconfig.json", async () => {
    const { same, write } = twins({ ...SOUND, "src/c.ts": "export const c: string = 1;\n" });
    for (const config of [
      tsconfig({ bogus: 1 }),
      tsconfig({ baseUrl: ".", sourceMap: true, inlineSourceMap: true }),
      tsconfig({ types: ["absent"] }, { files: ["src/absent.ts"] }),
      tsconfig({ rootDir: "src/deep" }),
      tsconfig({ rootDir: undefined }),
      tsconfig({ lib: undefined, noLib: true }),
      tsconfig({}, { include: ["absent"], extends: "./absent.json" }),
      tsconfig({}, { references: [{ path: "absent" }] }),
      '{ "compilerOptions": { "noEmit": true "lib": ["es5"] ',
    ]) {
      write("tsconfig.json", config);
      expect((await same("--pretty")).status).not.toBe(0);
    }
  });

  test("options that choose files, and outputs that would replace them", async () => {
    const { same, write } = twins({
      "base/tsconfig.json": {
        compilerOptions: { paths: { "#/*": ["../src/*"] }, outDir: "${configDir}/out" },
      },
      "tsconfig.json": {
        extends: "./base/tsconfig.json",
        compilerOptions: { lib: ["es5"], rootDir: "src", skipLibCheck: true },
      },
      "src/a.ts": 'import data from "#/data.json";\nexport const a: number = data.n;\n',
      "src/data.json": '{ "n": 1 }',
      "src/plain.js": "/** @type {string} */\nexport const plain = 1; // keep me\n",
    });
    await same("");
    expect((await same("--checkJs")).output).toContain("plain.js");
    await same("--allowJs --outDir other --rootDir . --noEmit --listFiles");
    write("tsconfig.json", tsconfig({ allowJs: true, removeComments: true, outDir: undefined }));
    expect((await same("")).output).toContain("TS5055");
  });

  test("command lines without a project", async () => {
    const { same, write } = twins({ ...SOUND, "args.txt": "src/a.ts\n--lib es5 --outDir listed" });
    for (const args of [
      "",
      "-v",
      "--help",
      "-p absent",
      "-p .",
      "-p src",
      "--bogus",
      "--target",
      "--verbose",
    ]) {
      await same(args);
    }
    for (const args of ["src/a.ts --lib es5", "@args.txt", "--init"]) await same(args);
    write("tsconfig.json", tsconfig());
    for (const args of ["--showConfig", "src/a.ts", "src/a.ts -p .", "-w --listFilesOnly"]) await same(args);
    await same("src/b.ts --ignoreConfig --lib es5 --outDir alone");
    await same("--ignoreConfig");
  });

  test("an output that cannot be written", async () => {
    const { ours, theirs } = twins({ "tsconfig.json": tsconfig(), ...SOUND, "dist/a.js/keep": "" });
    const [actual, expected] = await Promise.all([ours.doTsc(), theirs.tsc()]);
    expect(actual.status).toBe(expected.status);
    for (const { output } of [actual, expected]) {
      expect(output).toContain("error TS5033: Could not write file '/dist/a.js': ");
    }
    expect(ours.tree()).toEqual(theirs.tree());
  });

  test("--incremental through a series of edits", async () => {
    const { same, write, remove } = twins({
      "tsconfig.json": tsconfig({ incremental: true, declaration: true, declarationMap: true }),
      ...SOUND,
    });
    await same("--listEmittedFiles");
    await same("--listEmittedFiles");
    for (const [name, text] of [
      ["src/b.ts", "export const b = 1;\nexport const enum Level { High = 3 }\n"],
      ["src/b.ts", "export const b = 1;\nexport const enum Level { High = 3 }\nb.nope;\n"],
      ["src/a.ts", `// edited\n${SOUND["src/a.ts"]}`],
      ["src/b.ts", "export const b = {};\nexport const enum Level { High = 3 }\n"],
      ["src/b.ts", SOUND["src/b.ts"]],
      ["src/b.ts", `${SOUND["src/b.ts"]}using held = null;\n`],
      ["src/b.ts", SOUND["src/b.ts"]],
      ["package.json", { type: "commonjs" }],
    ]) {
      write(name, text);
      await same("");
    }
    remove("src/b.ts");
    await same("");
  });
});

describe("--build", () => {
  const solution = () => ({
    "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib/tsconfig.json" }] },
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/lib.ts": "export const lib = (): number => 1;\n",
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/app.ts": 'import { lib } from "../../lib/src/lib.js";\nexport const app: number = lib();\n',
  });

  test("builds, skips and cleans", async () => {
    const { same, write } = twins(solution());
    expect((await same("-p app")).output).toContain("TS6305");
    for (const args of ["", "-b --dry", "-b -v --listEmittedFiles", "-b -d", "-b app --force --verbose"]) {
      await same(args);
    }
    write("lib/src/lib.ts", "export const lib = (): string => '';\n");
    expect((await same("--build --pretty")).output).toContain("app/src/app.ts");
    for (const args of ["-b", "-b --clean --dry", "-b --clean", "-b --noEmit", "-b --clean"])
      await same(args);
    await same("-b lib --sourceMap --explainFiles --verbose false --builders 1");
  });

  test("errors upstream, cycles and wrong command lines", async () => {
    const { same, write } = twins(solution());
    write("lib/src/lib.ts", "export const lib = (): number => '';\n");
    for (const args of ["-b -v --stopBuildOnErrors", "-b", "-b absent lib -v", "-b -q -v -f"])
      await same(args);
    for (const args of ["-b --outDir x", "-b --clean -f", "-b -w -d", "-b --bogus", "-b -h", "-p . -b"]) {
      await same(args);
    }
    write("tsconfig.json", { files: [], references: [], compilerOptions: { bogus: 1 } });
    await same("-b");
    write("lib/tsconfig.json", tsconfig({ composite: true }, { references: [{ path: "../app" }] }));
    expect((await same("-b app -v --pretty")).status).toBe(4);
  });
});
