// The options that print lists of files.
import type { Project } from "../config/project.js";
import type { Compilation } from "../program/compilation.js";
import { isForTypes, type Output } from "../program/emit.js";
import type { Session } from "../session.js";

export function printResolutions(session: Session, project: Project): void {
  if (!project.options.traceResolution) return;
  const trace = askAboutFiles(session, project, ["--explainFiles", "false"]);
  const list = askAboutFiles(session, project, ["--explainFiles", "false", "--traceResolution", "false"]);
  process.stdout.write(trace.slice(0, trace.length - list.length));
}

export function printListings(
  session: Session,
  { project, sourceFiles }: Compilation,
  outputs: readonly Output[],
  written: ReadonlySet<string>,
): void {
  const { listEmittedFiles, explainFiles, listFiles, listFilesOnly } = project.options;
  if (listEmittedFiles) {
    const ranks = new Map(sourceFiles.map((path, index) => [path, index]));
    // By source; then scripts before declarations; then a map before its file.
    const rankOf = ({ path, source }: Output): number =>
      (ranks.get(source) ?? 0) * 4 + (isForTypes(path) ? 2 : 0) + (path.endsWith(".map") ? 0 : 1);
    const ordered = outputs.toSorted((a, b) => rankOf(a) - rankOf(b)).map(({ path }) => path);
    const paths = new Set([...ordered.filter((path) => written.has(path)), ...written]);
    process.stdout.write([...paths].map((path) => `TSFILE: ${path}\n`).join(""));
  }
  if (explainFiles) {
    process.stdout.write(askAboutFiles(session, project, ["--traceResolution", "false"]));
  } else if (listFiles || listFilesOnly) {
    process.stdout.write(sourceFiles.map((path) => `${path}\n`).join(""));
  }
}

/** The API does not say how it found a file, so the real tsc is asked to find them all and stop there. */
function askAboutFiles({ compiler, command }: Session, project: Project, extra: readonly string[]): string {
  const { configFile = "", options } = project;
  const args = command.build
    ? [
        "--project",
        configFile,
        ...["explainFiles", "traceResolution"].flatMap((name) => (options[name] ? `--${name}` : [])),
      ]
    : command.args;
  const only = ["--listFilesOnly", "--quiet", "--pretty", "false", "--watch", "false"];
  return compiler.askTsc([...args, ...only, ...extra]).output;
}
