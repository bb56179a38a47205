// The two ways to run TypeScript 5.9 and 6.0, behind one interface, so that they share their tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { createProject, DO_TSC } from "../../support/project.js";
import { PLUGIN, tspcCommand } from "../../support/tspc.js";

const COMMANDS = {
  tspc: tspcCommand,
  "do-tsc": (_, args) => [[DO_TSC, ...args], {}],
};

/** Gives a function from files to a project, which has `build`, `watch` and the plain `tsc`. */
export function projectsFor(host, version) {
  return (files, packages) => {
    const project = createProject({ files, packages: { typescript: `typescript-${version}`, ...packages } });
    return {
      ...project,
      build: (...args) => project.node(...COMMANDS[host](project, args)),
      watch: (...args) =>
        watch(project, ...COMMANDS[host](project, [...args, "--watch", "--preserveWatchOutput"])),
      tsc: (...args) => project.node(["node_modules/typescript/lib/tsc.js", ...args]),
      edit: (name, from, to) => {
        if (!project.read(name).includes(from)) throw new Error(`${name} does not hold ${from}`);
        project.write(name, project.read(name).replace(from, to));
      },
    };
  };
}

/** A tsconfig that compiles src/ to out/. The small `lib` keeps a run short. */
export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
    plugins: [PLUGIN],
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}

/** `next()` gives what is printed up to the end of the next build. */
function watch(project, args, options) {
  const child = spawn(process.execPath, args, { cwd: project.dir, ...options });
  onTestFinished(() => child.kill());
  let [output, wake, isOver] = ["", () => {}, false];
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => ((output += text), wake()));
  }
  child.on("close", () => ((isOver = true), wake()));
  return {
    async stop() {
      child.kill();
      await once(child, "close");
    },
    async next() {
      for (;;) {
        const [build] = /^[^]*?Watching for file changes\./.exec(output) ?? [];
        if (build) return ((output = output.slice(build.length)), build);
        if (isOver) throw new Error(`the watcher ended:\n${output}`);
        await new Promise((resolve) => (wake = resolve));
      }
    },
  };
}

/** The `file(line,column): error CODE` of each error in tsc's plain output. */
export function errorsIn(output) {
  return output.match(/^(?:\S+\(\d+,\d+\): )?error TS\d+/gm) ?? [];
}

/** The names of the files that `--listEmittedFiles` lists, but for the build info. */
export function emittedIn(output) {
  const names = [...output.matchAll(/^TSFILE: .*[\\/](\S+)/gm)].map(([, name]) => name);
  return names.filter((name) => !name.endsWith(".tsbuildinfo")).sort();
}

/** `line,column` of the first `needle` in `text`, both from 1. */
export function placeOf(text, needle, separator = ",") {
  if (!text.includes(needle)) throw new Error(`${needle} is not in the text`);
  const lines = text.slice(0, text.indexOf(needle)).split("\n");
  return `${lines.length}${separator}${lines.at(-1).length + 1}`;
}

export const STEPS = `import { err, ok } from "do-result";
export function parse(text: string) {
  return text === "" ? err("empty") : ok(text.length);
}
`;

export const TOTAL = `import { ok, unwrapOrReturn } from "do-result";
import { parse } from "./steps.js";

// @do
export function total(a: string, b: string) {
  return ok(unwrapOrReturn(parse(a)) + unwrapOrReturn(parse(b)));
}
`;

/** Prints `[3,"empty"]` if `total` is compiled. */
export const RUN_TOTAL = (path) => [
  "--input-type=module",
  "-e",
  `import { total } from "${path}"; console.log(JSON.stringify([total("a", "bc").value, total("a", "").error]))`,
];
export const TOTAL_RAN = { status: 0, stdout: '[3,"empty"]\n', stderr: "" };
export const QUIET = { status: 0, stdout: "", stderr: "" };
