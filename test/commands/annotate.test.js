import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { createProject, DO_RESULT, DO_TSC } from "../support/project.js";
import { PLUGIN } from "../support/tspc.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  noEmit: true,
};
const libraries = Object.fromEntries(
  ["neverthrow", "effect", "fp-ts", "better-result", "true-myth"].map((name) => [name, name]),
);

const STEPS = `import { err, ok, type Result } from "do-result";
import type { NotFound } from "./errors.js";
export interface User { name: string }
class Secret { kind = "secret" as const; }
export declare function find(): Promise<Result<User, NotFound>>;
export declare function pay(): Result<void, "declined">;
export const hidden = () => (Math.random() ? ok() : err(new Secret()));
`;

/** What stands in «» is to be written. */
const CASES = {
  "usual.ts": `import { ok, «type PlainResult, type Result, »unwrapOrReturn } from "do-result";
import { find, hidden, pay«, type User» } from "./steps.js";
«import type { NotFound } from "./errors.js";
»
// @do
export async function buy()«: Promise<Result<User, NotFound | "declined">>» {
  unwrapOrReturn(pay());
  return ok(unwrapOrReturn(await find()));
}
// @do
export const generic = <T, E>(result: { ok: true; value: T } | { ok: false; error: E }, /* ) */)«: PlainResult<T[], E>» => ok([unwrapOrReturn(result)]);
// @do
export function secret() {
  return ok(unwrapOrReturn(hidden()));
}
// @do
function local() {
  return ok(unwrapOrReturn(pay()));
}
void local();
`,
  "style.ts": `\uFEFFimport {\r
\tunwrapOrReturn,\r
\tok,\r
} from 'do-result'\r
«import type { Err, Result } from 'do-result'\r
»import type { User } from './steps.js'\r
import { pay } from './steps.js'\r
\r
// @do\r
export const greet = ({ name }: User)«: Result<{ name: string; paid: boolean }, 'declined'>» => ok({ name, paid: !unwrapOrReturn(pay().map(Date)) })\r
// @do\r
export function check()«: Err<'declined'> | undefined» { unwrapOrReturn(pay()) }\r
export const each = [1].map(/* @do */ «(»n«): Result<number, 'declined'>» => (unwrapOrReturn(pay()), ok(n)))\r
`,
  "statuses.ts": `import { err, «type Err, »ok, «type Ok, »unwrapOrReturn } from "do-result";
import { pay } from "./steps.js";

// @do
export function save(n: number)«: Ok<number, "created"> | Err<"declined"> | Err<"negative", "invalid">» {
  unwrapOrReturn(pay());
  if (n < 0) return err("negative", { status: "invalid" });
  return ok(n, { status: "created" });
}
const saved = save(1);
export const status: "created" | undefined = saved.ok ? saved.status : undefined;
`,
  "libraries.ts": `import { Result as Better } from "better-result";
import { unwrapOrReturn as better } from "do-result/better-result";
import { unwrapOrReturn as effect } from "do-result/effect";
import { unwrapOrReturn as either } from "do-result/fp-ts";
import { unwrapOrReturn as myth } from "do-result/true-myth";
import { Result as R } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as Myth from "true-myth/result";

// @do
export const steps = {
  better: (r: Better<1, "a">)«: Better<string, "a">» => Better.ok(String(better(r))),
  effect: (r: R.Result<1, "a">)«: R.Result<string, "a">» => R.succeed(String(effect(r))),
  either: (r: E.Either<"a", 1>)«: E.Either<"a", string>» => E.right(String(either(r))),
  myth: (r: Myth.Result<1, "a">)«: Myth.Result<string, "a">» => Myth.ok(String(myth(r))),
};
`,
  "neverthrow.ts": `import { unwrapOrReturn } from "do-result/neverthrow";
import { err, ok«, type Result» } from "neverthrow";

const parse = (text: string) => (text ? ok(1) : err("empty"));
// @do
export const twice = (text: string)«: Result<number, "empty">» => ok(unwrapOrReturn(parse(text)) * 2);
`,
};
const mapped = (change) =>
  Object.fromEntries(Object.entries(CASES).map(([path, text]) => [path, change(text)]));
const [before, after] = [
  mapped((text) => text.replace(/«[^»]*»/g, "")),
  mapped((text) => text.replace(/[«»]/g, "")),
];

describe.each(matrix(["7.1"], ["5.9", "6.0"]))("TypeScript %s", (version) => {
  const create = (files) => {
    const shared = {
      "steps.ts": STEPS,
      "errors.ts": "export interface NotFound { kind: 404 }",
      "tsconfig.json": { compilerOptions },
    };
    const project = createProject({
      files: { ...shared, ...files },
      packages: { ...libraries, typescript: `typescript-${version}` },
    });
    const texts = () => Object.fromEntries(Object.keys(files).map((path) => [path, project.read(path)]));
    return { ...project, texts, annotate: (...args) => project.node([DO_RESULT, "annotate", ...args]) };
  };

  test("writes what a person would, once, and says what it leaves", async () => {
    const project = create(before);
    const checked = await project.annotate("--check");
    expect([checked.status, project.texts()]).toEqual([1, before]);
    expect(checked.stdout).toContain(
      'usual.ts:5:23: `buy` lacks its type: Promise<Result<User, NotFound | "declined">>',
    );

    const { status, stdout } = await project.annotate();
    expect(project.texts()).toEqual(after);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(
        /`secret` is left alone: `Secret` cannot be named[^]*Wrote 11 return types in 5 files, and left 1/,
      ),
    ]);
    expect((await project.annotate()).stdout).toContain("Wrote 0 return types");
    expect(await project.node([DO_TSC])).toMatchObject({ status: 0 });

    await project.annotate("--all");
    expect(project.read("usual.ts")).toContain('function local(): Result<void, "declined"> {');
  });

  test("keeps the default statuses too where a caller depends on them", async () => {
    const project = create({
      "a.ts": `import { ok, unwrapOrReturn } from "do-result";\nimport { pay } from "./steps.js";\n// @do\nexport const a = () => ok(unwrapOrReturn(pay())), b = () => ok(unwrapOrReturn(pay()));`,
      "caller.ts": `import { b } from "./a.js";\nconst result = b();\nif (result.ok) result.status satisfies "ok";`,
    });
    await project.annotate();
    expect(project.read("a.ts")).toMatch(
      /a = \(\): Result<void, "declined"> =>.* b = \(\): Ok<void, "ok"> \| Err<"declined"> =>/,
    );
  });

  test("writes failures with statuses as one `Err` where TypeScript refuses several", async () => {
    const project = create({
      "statuses.ts": before["statuses.ts"].replace('"negative"', '{ field: "n" }'),
    });
    await project.annotate();
    const failures =
      version === "7.1"
        ? 'Err<"declined"> | Err<{ field: "n" }, "invalid">'
        : 'Err<{ field: "n" } | "declined">';
    expect(project.read("statuses.ts")).toContain(`save(n: number): Ok<number, "created"> | ${failures} {`);
  });

  test("follows a solution's references, keeps UTF-16, and leaves a file that does not parse", async () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    const project = create({
      "solution.json": { files: [], references: [{ path: "app" }] },
      "app/tsconfig.json": {
        compilerOptions: { ...compilerOptions, plugins: [{ ...PLUGIN, strict: true }] },
      },
      "app/a.ts": utf16(before["neverthrow.ts"]),
      "app/broken.ts": "// @do\nexport const a = () => unwrapOrReturn(;",
    });
    const { status, stdout } = await project.annotate("-p", "solution.json");
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("app/broken.ts:2:39: left untouched: syntax error"),
    ]);
    expect(readFileSync(project.path("app/a.ts"))).toEqual(utf16(after["neverthrow.ts"]));
    expect(await project.annotate("-p", "none")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("does not exist"),
    });
  });
});

test("with `resultReturns`, it does not silence a function that mixes failures with other values", async () => {
  const text = `import { err, ok, unwrapOrReturn } from "do-result";\n// @do\nexport const isAdmin = (id: string) => unwrapOrReturn(id ? ok(true) : err("no"));\n`;
  const project = createProject({
    packages: { typescript: "typescript-7.1" },
    files: {
      "tsconfig.json": {
        compilerOptions: {
          strict: true,
          module: "nodenext",
          plugins: [{ name: "do-result/editor", strict: true }],
        },
      },
      "a.ts": text,
    },
  });
  expect((await project.node([DO_RESULT, "annotate"])).stdout).toMatch(/`isAdmin` is left alone: .*DO1401/);
  expect(project.read("a.ts")).toBe(text);
});
