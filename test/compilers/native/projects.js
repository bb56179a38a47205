// What the tests of do-tsc on TypeScript 7 share.
import { readdirSync, rmSync } from "node:fs";
import { expect } from "vitest";
import { createProject, DO_TSC } from "../../support/project.js";

const environment = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined };

/** A tsconfig.json that compiles src/ to dist/, with few libraries to keep each run short. */
export function tsconfig(compilerOptions = {}, rest = {}) {
  const base = { module: "nodenext", lib: ["es2022"], skipLibCheck: true, rootDir: "src", outDir: "dist" };
  return { compilerOptions: { ...base, ...compilerOptions }, include: ["src"], ...rest };
}

/** A project on TypeScript 7.1, with `doTsc` and `tsc`. Each takes its arguments as one string. */
export function nativeProject(files, packages = {}) {
  const project = createProject({ files, packages: { typescript: "typescript-7.1", ...packages } });
  const doTscPath = project.path(DO_TSC);

  const command =
    (script) =>
    async (args = "", { cwd = "", env } = {}) => {
      const words = args.split(" ").filter(Boolean);
      const options = { cwd: project.path(cwd), env: { ...environment, ...env } };
      const { status, stdout, stderr } = await project.node([script, ...words], options);
      return { status, output: steady(stdout + stderr) };
    };
  const steady = (text) => text.replaceAll(project.dir, "").replace(/\d\d:\d\d:\d\d [AP]M/g, "TIME");

  /** Every file but the packages, with its text. Build info differs from tsc's by design. */
  const tree = () => {
    const names = readdirSync(project.dir)
      .filter((name) => name !== "node_modules")
      .flatMap((name) => filesUnder(project.path(name), name));
    const textOf = (name) => (name.endsWith(".tsbuildinfo") ? "" : steady(project.read(name)));
    return Object.fromEntries(names.map((name) => [name, textOf(name)]));
  };
  return {
    ...project,
    doTscPath,
    environment,
    doTsc: command(doTscPath),
    tsc: command(project.path("node_modules/typescript/bin/tsc")),
    remove: (name) => rmSync(project.path(name), { recursive: true, force: true }),
    steady,
    tree,
  };
}

function filesUnder(path, name) {
  try {
    return readdirSync(path).flatMap((entry) => filesUnder(`${path}/${entry}`, `${name}/${entry}`));
  } catch {
    return [name];
  }
}

/** The same project twice. `same` runs do-tsc in one and tsc in the other, and nothing may differ. */
export function twins(files) {
  const [ours, theirs] = [nativeProject(files), nativeProject(files)];
  const both =
    (method) =>
    (...args) => {
      for (const project of [ours, theirs]) project[method](...args);
    };
  const same = async (args, options) => {
    const [actual, expected] = await Promise.all([ours.doTsc(args, options), theirs.tsc(args, options)]);
    expect.soft(actual, `do-tsc ${args}`).toEqual(expected);
    expect.soft(ours.tree(), `files after do-tsc ${args}`).toEqual(theirs.tree());
    return actual;
  };
  return { ours, theirs, same, write: both("write"), remove: both("remove") };
}

/** A module whose `parse` can fail with "empty", and whose `half` with "odd". */
export const STEPS = `import { err, ok, type Result } from "do-result";
export const parse = (text: string): Result<number, "empty"> => (text ? ok(Number(text)) : err("empty"));
export const half = (n: number): Result<number, "odd"> => (n % 2 ? err("odd") : ok(n / 2));
`;

/** A marked function over \`STEPS\`, with no declared return type. */
export const HALVE = `import { ok, unwrapOrReturn } from "do-result";
import { half, parse } from "./steps.js";
// @do
export function halve(text: string) {
  return ok(half(unwrapOrReturn(parse(text))).unwrapOrReturn());
}
`;

/** What the compiled `halve` gives for a success and for each failure. */
export async function runHalve(project, file = "dist/halve.js") {
  const script = `const { halve } = await import(${JSON.stringify(`./${file}`)});
    console.log(["8", "", "3"].map(halve).map((result) => (result.ok ? result.value : result.error)).join());`;
  const { stdout, stderr } = await project.node(["--input-type=module", "--eval", script]);
  return (stdout + stderr).trim();
}
