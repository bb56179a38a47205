// Every way to type-check a project: each host on each TypeScript that it runs on.
import { createProject, DO_TSC } from "../../support/project.js";
import { PLUGIN, tspc } from "../../support/tspc.js";

export const NATIVE = { name: "do-tsc on 7.1", typescript: "typescript-7.1" };
export const CLASSIC = [
  { name: "do-tsc on 5.9", typescript: "typescript-5.9" },
  { name: "do-tsc on 6.0", typescript: "typescript-6.0" },
];
export const PATCHED = [
  { name: "tspc on 5.9", typescript: "typescript-5.9", patched: true },
  { name: "tspc on 6.0", typescript: "typescript-6.0", patched: true },
];

export function hostProject({ typescript, patched }, { files, packages }) {
  const project = createProject({ files, packages: { ...packages, typescript } });
  const compile = (args) => (patched ? tspc(project, args) : project.node([DO_TSC, ...args]));

  /** Gives each error as `{ place: "file:line:column", code, message }`. */
  const check = async (name, { compilerOptions, include }, options) => {
    project.write(`${name}.json`, {
      compilerOptions: { ...compilerOptions, plugins: [{ ...PLUGIN, ...options }] },
      include,
    });
    const { status, stdout, stderr } = await compile(["-p", `${name}.json`, "--pretty", "false"]);
    const errors = [...stdout.matchAll(/^(?:(\S+)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n .*)*)/gm)].map(
      ([, file, line, column, code, message]) => ({
        place: `${file}:${line}:${column}`,
        code: Number(code),
        message,
      }),
    );
    if (stderr !== "" || (status === 0) !== (errors.length === 0))
      throw new Error(`exit ${status}\n${stdout}${stderr}`);
    return errors;
  };
  return { ...project, check };
}
