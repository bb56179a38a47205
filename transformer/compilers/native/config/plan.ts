import type { Diagnostic } from "../compiler.js";
import type { Observations } from "../files/observations.js";
import { generalError } from "../program/diagnostics.js";
import type { Session } from "../session.js";
import { configFileOf } from "./command-line.js";
import { loadProject, type Project, projectOfFiles } from "./project.js";

export interface Step {
  /** Empty for files named on the command line. */
  readonly configFile: string;
  /** Nothing if the tsconfig file is missing. */
  readonly project: Project | undefined;
}

/** The projects that a command builds, each after those that it refers to. */
export interface Plan {
  readonly steps: readonly Step[];
  readonly cycles: readonly Diagnostic[];
}

const REFERENCE_CYCLE = 6202;

export async function makePlan({ compiler, command }: Session, seen: Observations): Promise<Plan> {
  if (command.configFiles.length === 0) {
    return { steps: [{ configFile: "", project: projectOfFiles(compiler, command) }], cycles: [] };
  }
  const steps: Step[] = [];
  const cycles: Diagnostic[] = [];
  const visited = new Set<string>();

  const visit = async (configFile: string, trail: readonly string[], mayCircle: boolean): Promise<void> => {
    if (trail.includes(configFile) && !mayCircle) {
      const text = `Project references may not form a circular graph. Cycle detected: ${trail.join("\n")}`;
      cycles.push(generalError(REFERENCE_CYCLE, text));
    }
    if (visited.has(configFile)) return;
    visited.add(configFile);
    const project = await loadProject(compiler, command, configFile, seen);
    for (const { path, circular = false } of (command.build && project?.references) ?? []) {
      await visit(configFileOf(path), [...trail, configFile], mayCircle || circular);
    }
    steps.push({ configFile, project });
  };
  for (const configFile of command.configFiles) await visit(configFile, [], false);
  return { steps, cycles };
}

/** A tsconfig file that only lists other projects. */
export function isSolution({ rootFiles, references }: Project): boolean {
  return rootFiles.length === 0 && references !== undefined;
}
