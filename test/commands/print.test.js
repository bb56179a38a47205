import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const SOURCE = '// @do\nexport function run(r) {\n  return "😀" + unwrapOrReturn(r);\n}\n';
const UNMARKED = SOURCE.replace("@do", "é");
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

const project = createProject({
  files: {
    "good.ts": SOURCE,
    "bad.ts": UNMARKED,
    "good-le.ts": utf16(SOURCE),
    "good-be.ts": utf16(SOURCE).swap16(),
    "bad-le.ts": utf16(UNMARKED),
    "latin1.ts": Buffer.from(UNMARKED, "latin1"),
    "unmarked-utf16.ts": Buffer.from(SOURCE, "utf16le"),
  },
});
const manifest = JSON.parse(project.read("node_modules/do-result/package.json"));
const cli = (...args) => project.node([`node_modules/do-result/${manifest.bin["do-result"]}`, ...args]);

test.each(["good.ts", "good-le.ts", "good-be.ts"])("prints the lowered text of %s", async (file) => {
  expect(await cli("--no-guard", file)).toEqual({
    status: 0,
    stdout: '// @do\nexport function run(r) {\n  if (!r.ok) return r;\n  return "😀" + r.value;\n}\n',
    stderr: "",
  });
});

test("takes a library", async () => {
  expect((await cli("good.ts", "--library", "fp-ts")).stdout).toContain("r.right");
});

test.each(["bad.ts", "bad-le.ts"])("prints the errors of %s with a code frame", async (file) => {
  const { status, stdout, stderr } = await cli(file);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain(`${file}:3:17 error DO1001`);
  expect(stderr).toContain('  3 |   return "😀" + unwrapOrReturn(r);\n');
  expect(stderr).toContain("hint: write `// @do`");
});

test("has --help and --version", async () => {
  expect(await cli("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Usage: do-result"),
  });
  expect(await cli("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each([
  [[], "one FILE"],
  [["good.ts", "bad.ts"], "one FILE"],
  [["missing.ts"], "missing.ts"],
  [["node_modules"], "node_modules"],
  [["latin1.ts"], "save it as UTF-8"],
  [["unmarked-utf16.ts"], "save it as UTF-8"],
  [["--gaurd", "good.ts"], "--gaurd"],
  [["--library", "ramda", "good.ts"], "ramda"],
])("refuses %j", async (args, words) => {
  expect(await cli(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});
