// What every editor must do. A case gets a client of clients.js, in a folder of its own.
import { expect } from "vitest";
import { PLUGIN } from "../support/tspc.js";
import { tsconfig } from "../support/tsserver.js";

export const STEPS = `import type { Result } from "do-result";
export interface User { name: string }
export interface NotFound { kind: "not found" }
export declare function find(id: string): Result<User, NotFound>;
export declare function pay(user: User): Result<number, "declined" | "offline">;
`;

/** The first error's first fix writes what stands in «», and takes out what stands in ‹›. */
const FIXES = {
  "declares a return type": `import { ok, «type Result, »unwrapOrReturn } from "do-result";
import { find, «type NotFound, »pay } from "./steps.js";
// @do
export function buy(id: string)«: Result<number, NotFound | "declined" | "offline">» {
  return ok(unwrapOrReturn(pay(unwrapOrReturn(find(id)))));
}
`,
  "marks a function": `import { ok, unwrapOrReturn } from "do-result";
import { find } from "./steps.js";
«// @do
»const name = (id: string) => ok(unwrapOrReturn(find(id)).name);
name("");
`,
  "imports a name that is in an operand": `import { ok, unwrapOrReturn } from "do-result";
import { find«, pay» } from "./steps.js";
// @do
const paid = (id: string) => ok(unwrapOrReturn(pay(unwrapOrReturn(find(id)))));
void paid("");
`,
  "widens a declared type by what it lacks": `import { ok, type Result, unwrapOrReturn } from "do-result";
import { pay } from "./steps.js";
// @do
export async function buy(): Promise<Result<number, "offline"« | "declined"»>> {
  return ok(unwrapOrReturn(pay({ name: "😀" })));
}
`,
  "widens never, and imports the error": `import { ok, type Result } from "do-result";
import { find«, type NotFound» } from "./steps.js";
// @do
export const name = (id: string): Result<string, ‹never›«NotFound»> => ok((find(id)?).name);
`,
  "widens an alias by the whole failure": `import { «type Err, »ok, type Result, unwrapOrReturn } from "do-result";
import { find, type NotFound } from "./steps.js";
type Paid<T> = Result<T, "declined">;
export type Unused = NotFound;
// @do
export const name = (id: string): Paid<string>« | Err<NotFound, string>» => ok(unwrapOrReturn(find(id)).name);
`,
};

const BUY = `import { err, ok, unwrapOrReturn } from "do-result";
import { find, pay } from "./steps.js";
// @do
export function buy(id: string) {
  const user = unwrapOrReturn(find("😀é" + id));
  unwrapOrReturn(id ? ok() : err({ reason: id }));
  return ok(try!(pay(user)) + (pay(user)?));
}
`;
const USE = `import { buy } from "./buy.js";
const result = buy("1");
export const error = result.ok ? undefined : result.error;
export const why = typeof error === "object" && "reason" in error && error.reason;
`;
export const FILES = { "steps.ts": STEPS, "buy.ts": BUY, "use.ts": USE };

const strict = { "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, strict: true }] }) };
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

const REFERENCED = {
  "tsconfig.json": { files: [], references: [{ path: "lib" }, { path: "app" }] },
  "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out" }),
  "lib/steps.ts": STEPS,
  "lib/buy.ts": BUY,
  "app/tsconfig.json": tsconfig({ composite: true, outDir: "out" }, { references: [{ path: "../lib" }] }),
  "app/use.ts": USE.replace("./buy", "../lib/buy"),
  "app/again.ts": `import { ok } from "do-result";\nimport { find } from "../lib/steps.js";\n// @do\nexport const again = () => ok(try!(find("a")).name + (find("b")?).name);\n`,
};

/** Each is the files that differ from FILES, the ones to open, and the test. */
export const CASES = {
  "hover shows a closed file's failures, and its callers have no error": [
    {},
    ["use.ts"],
    async (editor) => {
      expect(await editor.hover("use.ts", "error =")).toMatch(
        /(?=.*NotFound)(?=.*"declined")(?=.*reason: string)/s,
      );
      expect(await editor.errors("use.ts")).toEqual([]);
    },
  ],

  "hover shows a union of results as one Result": [
    { "buy.ts": BUY.replace(/.*reason.*\n/, "") },
    ["buy.ts"],
    async (editor) => {
      expect(await editor.hover("buy.ts", "buy(")).toMatch(
        /^function buy\(id: string\): Result<number, (?:NotFound \| "declined" \| "offline"|"declined" \| "offline" \| NotFound)>$/,
      );
      expect(await editor.hover("buy.ts", "pay(|user)?")).toBe("const user: User");
    },
  ],

  "errors stand at their places, once each: TypeScript's, ours and a failure that does not fit": [
    {},
    ["buy.ts"],
    async (editor) => {
      expect(await editor.errors("buy.ts")).toEqual([]);
      await editor.replace("buy.ts", '"😀é" + id', '"😀é".length');
      await editor.replace(
        "buy.ts",
        "(id: string)",
        '(id: string): import("do-result").Result<number, object>',
      );
      await editor.replace("buy.ts", "));\n}", "));\n}\nconst lost = () => unwrapOrReturn(find(''));");
      expect((await editor.errors("buy.ts")).sort()).toEqual([
        "2322 buy.ts:7 ?",
        "2322 buy.ts:7 try!",
        '2345 buy.ts:5 "😀é".length',
        "901001 buy.ts:9 unwrapOrReturn",
      ]);
    },
  ],

  "the strict checks report, in marked files and others": [
    { ...strict, "use.ts": `${USE}buy("2");\n` },
    ["buy.ts", "use.ts"],
    async (editor) => {
      expect(await editor.errors("buy.ts")).toEqual(["901402 buy.ts:4 buy"]);
      expect(await editor.errors("use.ts")).toEqual(['901400 use.ts:5 buy("2")']);
    },
  ],

  "completion knows the failures while the file is half typed, and hides the view's names": [
    {},
    ["buy.ts"],
    async (editor) => {
      await editor.replace("buy.ts", "  return ok", "  user.\n  return ok");
      expect(await editor.completions("buy.ts", "user.|\n")).toEqual(["name"]);
      await editor.replace("buy.ts", "  user.\n", "");
      await editor.replace(
        "buy.ts",
        "));\n}\n",
        '));\n}\nconst r = buy(""); if (!r.ok && typeof r.error === "object" && "kind" in r.error) r.error.',
      );
      expect(await editor.completions("buy.ts", ") r.error.|")).toEqual(["kind"]);
      const names = await editor.completions("buy.ts", "pay(|user)?");
      expect([names.includes("user"), names.filter((name) => name.includes("$failure"))]).toEqual([true, []]);
    },
  ],

  "a file with `?` has completion when it is opened with two errors, or gets both in one change": [
    {
      "buy.ts": BUY.replace(
        "  return ok",
        "  const other = find(id)?;\n  const c = ;\n  other.\n  return ok",
      ),
    },
    ["buy.ts", "use.ts"],
    async (editor) => {
      expect(await editor.completions("buy.ts", "other.|\n")).toEqual(["name"]);
      await editor.replace("buy.ts", "  const c = ;\n  other.\n", "  const third = find(id)?;\n  third.\n");
      expect(await editor.completions("buy.ts", "third.|\n")).toEqual(["name"]);
    },
  ],

  "a completion adds its import": [
    { "buy.ts": BUY.replace("(pay(user)?)", "(attem?)") },
    ["buy.ts"],
    async (editor) => {
      expect(await editor.imported("buy.ts", "attem|?", "attempt", "do-result")).toBe(
        editor.text("buy.ts").replace("{ err", "{ attempt, err"),
      );
    },
  ],

  "definition and references lead into a closed file's operands": [
    {},
    ["use.ts", "steps.ts"],
    async (editor) => {
      expect(await editor.definition("use.ts", 'buy("1")')).toEqual(["buy.ts:4 buy"]);
      expect(await editor.definition("use.ts", "error.|reason")).toEqual(["buy.ts:6 reason"]);
      expect(await editor.references("steps.ts", "pay(")).toEqual([
        "buy.ts:2 pay",
        "buy.ts:7 pay",
        "buy.ts:7 pay",
        "steps.ts:5 pay",
      ]);
    },
  ],

  "rename reaches a closed file with a BOM and CRLF": [
    { "buy.ts": `\uFEFF${BUY.replaceAll("\n", "\r\n")}` },
    ["steps.ts"],
    async (editor) => {
      expect(await editor.renamed("steps.ts", "pay(", "charge")).toEqual({
        "steps.ts": STEPS.replace("pay", "charge"),
        "buy.ts": editor.text("buy.ts").replaceAll("pay", "charge"),
      });
    },
  ],

  "rename of an error's field in an operand reaches its callers": [
    {},
    ["buy.ts"],
    async (editor) => {
      expect(await editor.renamed("buy.ts", "reason:", "cause")).toEqual({
        "buy.ts": BUY.replace("reason", "cause"),
        "use.ts": USE.replace("error.reason", "error.cause"),
      });
      expect(await editor.renamed("buy.ts", "user =", "who")).toEqual({
        "buy.ts": BUY.replaceAll("user", "who"),
      });
    },
  ],

  "a referenced project's failures are seen": [
    REFERENCED,
    ["app/use.ts"],
    async (editor) => {
      expect(await editor.hover("app/use.ts", "error =")).toContain('"declined"');
      expect(await editor.errors("app/use.ts")).toEqual([]);
    },
  ],

  "rename finds the markers of a project that is not loaded yet": [
    REFERENCED,
    ["lib/steps.ts"],
    async (editor) => {
      const expected = ["lib/steps.ts", "lib/buy.ts", "app/again.ts"].map((name) => [
        name,
        REFERENCED[name].replaceAll("find", "get"),
      ]);
      expect(await editor.renamed("lib/steps.ts", "find(", "get")).toEqual(Object.fromEntries(expected));
    },
  ],

  "a closed file is followed as it changes on disk, and gains its first marker": [
    { "buy.ts": "export const buy = (id: string) => ({ ok: true as const });" },
    ["use.ts"],
    async (editor) => {
      expect(await editor.errors("use.ts")).toContain("2339 use.ts:3 error");
      await editor.write({ "buy.ts": BUY });
      await eventually(() => editor.errors("use.ts")).toEqual([]);
      await editor.write({ "buy.ts": BUY.replace("reason: id", "reason: 1") });
      await eventually(() => editor.hover("use.ts", "error.|reason")).toMatch(/reason: 1/);
    },
  ],

  "edits that were not saved are forgotten when the file is closed": [
    {},
    ["use.ts", "buy.ts"],
    async (editor) => {
      await editor.replace("buy.ts", "reason: id", "reason: 1");
      expect(await editor.hover("use.ts", "error.|reason")).toMatch(/reason: 1/);
      await editor.close("buy.ts");
      expect(await editor.hover("use.ts", "error.|reason")).toMatch(/reason: string/);
    },
  ],

  "a marked file that only a new import reaches is seen": [
    { "tsconfig.json": tsconfig({}, { files: ["use.ts"] }), "use.ts": USE.replace("./buy", "./later") },
    ["use.ts"],
    async (editor) => {
      expect(await editor.errors("use.ts")).toEqual(['2307 use.ts:1 "./later.js"']);
      await editor.replace("use.ts", "later", "buy");
      expect(await editor.errors("use.ts")).toEqual([]);
    },
  ],

  "imports are organized": [
    { "buy.ts": BUY.replace("{ find, pay }", "{ pay, type User, find }") },
    ["buy.ts"],
    async (editor) => {
      expect(await editor.organized("buy.ts")).toBe(BUY);
    },
  ],

  "inlay hints and semantic tokens are the source's": [
    {},
    ["buy.ts"],
    async (editor) => {
      expect((await editor.hinted("buy.ts")).split("\n").slice(4, 7)).toEqual([
        '  const user = unwrapOrReturn(«result:»find(«id:»"😀é" + id));',
        "  unwrapOrReturn(«result:»id ? ok() : err(«error:»{ reason: id }));",
        "  return ok(«value:»try!(pay(user)) + (pay(user)?));",
      ]);
      expect((await editor.tokens("buy.ts")).join(" ")).toBe(
        "buy id user unwrapOrReturn find id unwrapOrReturn id ok err reason id ok pay user pay user",
      );
    },
  ],

  "folding and formatting take the text as it is written": [
    { "buy.ts": `${BUY.replace("  return ok(", "return   ok( ")}function after() {\n  buy("");\n}\n` },
    ["buy.ts"],
    async (editor) => {
      expect(await editor.folds("buy.ts")).toEqual(expect.arrayContaining([4, 9]));
      expect(await editor.formatted("buy.ts")).toBe(`${BUY}function after() {\n  buy("");\n}\n`);
    },
  ],

  ...Object.fromEntries(
    Object.entries(FIXES).map(([name, text]) => [
      `a quick fix ${name}`,
      [
        { ...strict, "main.ts": text.replace(/«[^»]*»|[‹›]/g, "") },
        ["main.ts"],
        async (editor) => expect(await editor.fixed("main.ts")).toBe(text.replace(/‹[^›]*›|[«»]/g, "")),
      ],
    ]),
  ),
};
