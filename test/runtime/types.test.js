// Compiles the files in types/ against the packed package. They assert with types, so success is silence.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { createProject, installed } from "../support/project.js";

const libraries = ["better-result", "effect", "fp-ts", "neverthrow", "true-myth"];

function sources(...names) {
  const read = (name) => readFileSync(new URL(`types/${name}.ts`, import.meta.url), "utf8");
  return Object.fromEntries(["expect", ...names].map((name) => [`${name}.ts`, read(name)]));
}

async function compile(version, files, options = {}, packages = {}) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    lib: ["esnext", "dom"],
    types: [],
    // Declarations prove that every inferred type can be named from outside.
    declaration: true,
    emitDeclarationOnly: true,
    outDir: "out",
    skipLibCheck: true,
    ...options,
  };
  const project = createProject({ files: { ...files, "tsconfig.json": { compilerOptions } }, packages });
  const { status, stdout, stderr } = await project.node([`${installed(`typescript-${version}`)}/bin/tsc`]);
  return { status, output: stdout + stderr, read: project.read };
}

/** Sequences far longer than real ones, whose first value is read only at the end. */
function longSequences() {
  const steps = Array.from({ length: 60 }, (_, i) => `.set("k${i}", () => step("e${i}"))`).join("");
  return `import { action, dict, type Result } from "do-result";
declare function step<E extends string>(error: E): Result<number, E>;
export const sum: number = dict()${steps}.unwrap().k0 + action()${steps}().unwrap().k0;`;
}

const clean = { status: 0, output: "" };
const own = ["results", "marker", "match", "sequences"];
const realLibraries = Object.fromEntries(libraries.map((name) => [name, name]));

describe.each(matrix(["7.1"], ["5.9", "6.0"]))("TypeScript %s", (version) => {
  test("strict", async () => {
    const files = { ...sources(...own, "strict", "libraries"), "long.ts": longSequences() };
    const compiled = await compile(version, files, {}, realLibraries);
    expect(compiled.output).toBe("");
    for (const name of [...own, "libraries"])
      expect(compiled.read(`out/${name}.d.ts`)).not.toContain("node_modules");
  });

  test("strict off", async () => {
    const compiled = await compile(version, sources(...own, "libraries"), { strict: false }, realLibraries);
    expect(compiled.output).toBe("");
  });

  test("Effect 3's Either, without fp-ts", async () => {
    expect((await compile(version, sources("effect-3"), {}, { effect: "effect-3" })).output).toBe("");
  });

  test("our declarations pass the strictest check with no library installed, and a bad operand gets one line", async () => {
    const files = {
      "common.cts": `import { dict, ok } from "do-result"; import "do-result/fp-ts"; export const one = dict().set("a", ok(1)).map((d) => d.a);`,
      "main.ts": `import { unwrapOrReturn, type Result } from "do-result";
import "do-result/fp-ts";
import { one } from "./common.cjs";
const fromOtherCopy: Result<number, never> = one;
unwrapOrReturn(Promise.resolve(fromOtherCopy));`,
    };
    const options = {
      skipLibCheck: false,
      exactOptionalPropertyTypes: true,
      lib: ["es2018"],
      module: "node16",
    };
    expect((await compile(version, files, options)).output.trim()).toBe(
      "main.ts(5,16): error TS2345: Argument of type 'Promise<Ok<number, string>>' is not assignable to parameter of type 'AwaitedResult'.",
    );
  });
});

test.each(matrix([], ["5.9"]))("the entries resolve under moduleResolution node10 on %s", async (version) => {
  const main = `import { ok, unwrapOrReturn } from "do-result";
import * as forBetter from "do-result/better-result";
import * as forEffect from "do-result/effect";
import * as forEither from "do-result/fp-ts";
import * as forNeverthrow from "do-result/neverthrow";
import * as forMyth from "do-result/true-myth";
import type * as better from "better-result";
import type * as effect from "effect/dist/Result";
import type { Either } from "fp-ts/Either";
import type * as neverthrow from "neverthrow";
import type * as myth from "true-myth";
import { a, type } from "./expect";
type(unwrapOrReturn(ok(1))).is<number>();
type(forEither.unwrapOrReturn(a<Either<2, 1>>())).is<1>();
type(forEffect.unwrapOrReturn(a<effect.Result<1, 2>>())).is<1>();
type(a<forNeverthrow.Failure<neverthrow.Result<1, 2>>>()).is<neverthrow.Err<never, 2>>();
type(a<forBetter.Failure<better.Result<1, 2>>>()).is<better.Err<never, 2>>();
type(a<forMyth.Failure<myth.Result<1, 2>>>()).is<myth.result.Err<never, 2>>();`;
  const options = { module: "commonjs", moduleResolution: "node10" };
  expect(await compile(version, { ...sources(), "main.ts": main }, options, realLibraries)).toMatchObject(
    clean,
  );
});
