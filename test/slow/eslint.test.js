// Real ESLint and typescript-eslint, on a marked project and on its hand-written twin.
import { expect, test } from "vitest";
import { snippet } from "../builds/setup-page.js";
import { createProject, installed } from "../support/project.js";
import { PLUGIN } from "../support/tspc.js";

const packages = { eslint: "eslint", "typescript-eslint": "typescript-eslint" };
const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  plugins: [PLUGIN],
};

const COMMON = `export interface User { id: string; admin: boolean }
export const find = (id: string): Result<User, "missing"> => (id ? ok({ id, admin: false }) : err("missing"));
export const allow = (user: User): Result<void, "denied"> => (user.admin ? ok() : err("denied"));
export const later = (id: string): Promise<Result<User, "missing">> => Promise.resolve(find(id));
`;

/** Each function has the same lines in each spelling, and the same slips, marked `// slip`. */
const steps = (step, imports) => `import { err, ok, type Result${imports} } from "do-result";
${COMMON}
// @do
export function load(id: string) {
  ${step("user", "find(id)")}
  ${step(undefined, "allow(user)")}
  const same = user.id as string; // slip
  if (user) later(same); // slip
  return ok(user);
}
// @do
export function check(id: string) {
  for (const each of [id]) {
    ${step(undefined, "find(each)")}
  }
}
// @do
export const slowly = async (id: string) => {
  ${step("found", "await later(id)")}
  return ok(await found.id); // slip
};
`;
const bound = (name, value) => `${name ? `const ${name} = ` : ""}${value};`;
const SPELLINGS = {
  calls: steps((name, operand) => bound(name, `unwrapOrReturn(${operand})`), ", unwrapOrReturn"),
  "try!": steps((name, operand) => bound(name, `try!(${operand})`), ""),
  "?": steps((name, operand) => bound(name, `${operand}?`), ""),
};
const byHand = steps((name, operand) => {
  const result = `${name ?? "step"}Result`;
  return `const ${result} = ${operand}; if (!${result}.ok) return ${result}; ${name ? `const ${name} = ${result}.value;` : ""}`;
}, "");

const callers = (from) => `import { check, load, slowly } from "${from}";
export function a(id: string): string {
  const result = load(id);
  if (!result.ok) return result.error;
  if (!result.ok) return "twice"; // slip
  return result.value.id;
}
export const b = (id: string) => check(id);
export function c(id: string, write: () => void) {
  if (id !== "public") return check(id);
  write();
  return undefined;
}
export const d = async (id: string) => ((await slowly(id)).ok ? "yes" : (check(id)?.error ?? "no"));
`;

const slipsIn = (text) =>
  text.split("\n").flatMap((line, index) => (line.endsWith("// slip") ? index + 1 : []));

const LINT = `import { ESLint } from "eslint";
export async function lint(eslint, patterns) {
  const results = await eslint.lintFiles(patterns);
  return results.flatMap(({ filePath, messages }) => messages.map(({ line, ruleId, message }) => \`\${filePath.split("/").at(-1)}:\${line} \${ruleId ?? message}\`));
}
export { ESLint };`;

async function run(files, script) {
  const project = createProject({
    packages,
    files: {
      "eslint.config.js": snippet("eslint.config.js"),
      "tsconfig.json": { compilerOptions },
      "lint.js": LINT,
      "main.js": `import { ESLint, lint } from "./lint.js";\nimport fs from "node:fs";\nconsole.log(JSON.stringify(await (async () => { ${script} })()));`,
      ...files,
    },
  });
  // As in an editor. Where CI is set, typescript-eslint assumes that no file changes.
  const { stdout, stderr } = await project.node(["main.js"], { env: { ...process.env, CI: "" } });
  expect(stderr).toBe("");
  return { ...project, answer: JSON.parse(stdout) };
}

test("each spelling gets the reports and fixes of its hand-written twin", async () => {
  const texts = [byHand, ...Object.values(SPELLINGS)];
  const files = Object.fromEntries(
    texts.flatMap((text, index) => [
      [`${index}/steps.ts`, text],
      [`${index}/callers.ts`, callers("./steps.js")],
    ]),
  );
  const { answer, read } = await run(
    files,
    `const reports = [];
     for (const folder of ${JSON.stringify(Object.keys(texts))}) reports.push(await lint(new ESLint(), [folder]));
     await ESLint.outputFixes(await new ESLint({ fix: true }).lintFiles(["*/*.ts"]));
     return reports;`,
  );
  const [twin, ...marked] = answer;
  const slips = ["callers.ts", "steps.ts"].flatMap((name) =>
    slipsIn(files[`0/${name}`]).map((line) => `${name}:${line}`),
  );
  expect([...new Set(twin.map((report) => report.split(" ")[0]))]).toEqual(slips);
  expect(marked).toEqual(marked.map(() => twin));
  texts.forEach((text, index) => {
    expect(read(`${index}/steps.ts`)).toBe(text.replace("user.id as string", "user.id"));
    expect(read(`${index}/callers.ts`)).toBe(callers("./steps.js"));
  });
});

test.each(["projectService", "project"])("the command reads every spelling, with `%s`", async (option) => {
  const files = Object.values(SPELLINGS).flatMap((text, index) => [
    [`${index}/callers.ts`, callers("./steps.js")],
    [`${index}/steps.ts`, text],
  ]);
  const project = createProject({
    packages,
    files: {
      "eslint.config.js": snippet("eslint.config.js").replace("projectService", option),
      "tsconfig.json": { compilerOptions },
      ...Object.fromEntries(files),
    },
  });
  const { stdout } = await project.node(["node_modules/eslint/bin/eslint.js", "--format", "json", "*/*.ts"]);
  const lines = JSON.parse(stdout).map(({ messages }) => [...new Set(messages.map(({ line }) => line))]);
  expect(lines).toEqual(files.map(([, text]) => slipsIn(text)));
});

test("types cross a project reference that is not built", async () => {
  const { answer } = await run(
    {
      "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "out" } },
      "lib/steps.ts": SPELLINGS["?"],
      "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
      "app/callers.ts": callers("../lib/steps.js"),
    },
    `return lint(new ESLint(), ["app"]);`,
  );
  expect(answer).toEqual(["callers.ts:5 @typescript-eslint/no-unnecessary-condition"]);
});

test("a long-running ESLint follows unsaved edits of a marked file", async () => {
  const step = (body) => `import { err, ok } from "do-result";
const maybe = () => (Math.random() ? ok(1) : err("no"));
// @do
export function step() { return ok([maybe, ${body}]); }`;
  const caller = 'import { step } from "./step.js";\nexport const text = step().ok ? "yes" : "no";\n';
  const { answer } = await run(
    { "step.ts": step("maybe()?"), "caller.ts": caller },
    `const eslint = new ESLint(), counts = [];
     for (const text of ${JSON.stringify([step("maybe()?"), step("maybe() "), step("maybe()?"), step("try!(ok())")])}) {
       await eslint.lintText(text, { filePath: "step.ts" });
       counts.push((await eslint.lintText(${JSON.stringify(caller)}, { filePath: "caller.ts" }))[0].errorCount);
     }
     return counts;`,
  );
  expect(answer).toEqual([0, 1, 0, 1]);
});

const UNMARKED =
  'import { ok, unwrapOrReturn } from "do-result";\nexport const run = () => unwrapOrReturn(ok(1));\n';

test("compile errors show as a rule, which a comment can disable", async () => {
  const disabled = UNMARKED.replace("export", "// eslint-disable-next-line do-result/compile\nexport");
  const { answer } = await run(
    { "a.ts": UNMARKED, "b.ts": disabled },
    `return lint(new ESLint(), ["*.ts"]);`,
  );
  expect(answer).toEqual(["a.ts:2 do-result/compile"]);
});

test("the rule loads in oxlint", async () => {
  const project = createProject({ files: { ".oxlintrc.json": snippet(".oxlintrc.json"), "a.ts": UNMARKED } });
  const { status, stdout } = await project.node([
    `${installed("oxlint")}/bin/oxlint`,
    "--format",
    "unix",
    "a.ts",
  ]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/a\.ts:2:26: DO1001/)]);
});
