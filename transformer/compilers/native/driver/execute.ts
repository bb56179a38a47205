// Carries out a plan once, and prints what tsc would.
import type { Diagnostic } from "../compiler.js";
import { type BuildFlags, configFileOf } from "../config/command-line.js";
import { isSolution, type Plan, type Step } from "../config/plan.js";
import type { Project } from "../config/project.js";
import { judge } from "../incremental/up-to-date.js";
import { Reporter, shown } from "../printing/reporter.js";
import { generalError } from "../program/diagnostics.js";
import { Exit, type Outcome, SUCCESS } from "./builder.js";
import type { Builders } from "./builders.js";

const FILE_NOT_FOUND = 6053;

export async function execute(builders: Builders, plan: Plan): Promise<Outcome> {
  const { session } = builders;
  const { build, given } = session.command;
  const reporter = new Reporter(session, plan.steps[0]?.project);
  const outcome = build
    ? await new SolutionBuild(builders, build).run(plan)
    : await inTurn(plan.steps, async (step) =>
        step.project ? builders.build(step.project) : missing(reporter, step),
      );
  if (!(build && given.watch)) reporter.summary(outcome.diagnostics);
  return outcome;
}

/** One pass of `--build` over its projects. */
class SolutionBuild {
  readonly #builders: Builders;
  readonly #flags: BuildFlags;
  readonly #reporter: Reporter;
  /** What is wrong with each project that failed or was skipped. */
  readonly #troubles = new Map<string, "has errors" | "was not built">();

  constructor(builders: Builders, flags: BuildFlags) {
    this.#builders = builders;
    this.#flags = flags;
    this.#reporter = new Reporter(builders.session);
  }

  async run({ steps, cycles }: Plan): Promise<Outcome> {
    this.#tell(
      `Projects in this build: ${steps.map(({ configFile }) => `\r\n    * ${shown(configFile)}`).join("")}`,
    );
    if (cycles.length > 0) return failure(this.#reporter, cycles, Exit.referenceCycle);
    return inTurn(steps, async (step) => {
      const outcome = await this.#take(step);
      if (outcome.status !== Exit.success) this.#troubles.set(step.configFile, "has errors");
      return outcome;
    });
  }

  async #take(step: Step): Promise<Outcome> {
    const { configFile, project } = step;
    const name = `'${shown(configFile)}'`;
    if (!project) {
      this.#tell(`Project ${name} is out of date because config file does not exist.`);
      return missing(this.#reporter, step);
    }
    if (isSolution(project) || this.#isBlocked(configFile, project))
      return failure(this.#reporter, project.errors);

    const builder = this.#builders.of(project);
    const standing = builder.standing(project);
    if (standing) {
      this.#reporter.diagnostics(standing.diagnostics);
      return standing;
    }

    const { words, info } = await judge(this.#builders.session, project);
    // A watcher knows of changes that the build info cannot show, such as a file that now resolves.
    const isSkipped = info && builder.isNew;
    if (isSkipped || !info) this.#tell(`Project ${name} ${words}`);
    if (this.#flags.dry) {
      this.#reporter.status(
        info
          ? `Project '${configFile}' is up to date`
          : `A non-dry build would build project '${configFile}'`,
      );
      return failure(this.#reporter, project.errors);
    }
    if (isSkipped) return builder.adopt(project, info);
    this.#tell(`Building project ${name}...`);
    return this.#builders.build(project);
  }

  #isBlocked(configFile: string, { references = [] }: Project): boolean {
    const blocker = references.find(({ path }) => this.#troubles.has(configFileOf(path)));
    if (!blocker || !this.#flags.stopBuildOnErrors) return false;
    const name = `'${shown(configFile)}'`;
    const reason = `its dependency '${shown(blocker.path)}' ${this.#troubles.get(configFileOf(blocker.path))}`;
    this.#tell(`Project ${name} can't be built because ${reason}`);
    this.#tell(`Skipping build of project ${name} because ${reason}`);
    this.#troubles.set(configFile, "was not built");
    return true;
  }

  #tell(message: string): void {
    if (this.#flags.verbose) this.#reporter.status(message);
  }
}

function missing(reporter: Reporter, { configFile }: Step): Outcome {
  return failure(reporter, [generalError(FILE_NOT_FOUND, `File '${configFile}' not found.`)]);
}

/** Prints the diagnostics. With none, it is no failure. */
function failure(
  reporter: Reporter,
  diagnostics: readonly Diagnostic[],
  status: number = Exit.outputsSkipped,
): Outcome {
  reporter.diagnostics(diagnostics);
  return diagnostics.length > 0 ? { status, diagnostics, seen: [] } : SUCCESS;
}

async function inTurn(steps: readonly Step[], take: (step: Step) => Promise<Outcome>): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const step of steps) outcomes.push(await take(step));
  return {
    status: Math.max(Exit.success, ...outcomes.map(({ status }) => status)),
    diagnostics: outcomes.flatMap(({ diagnostics }) => diagnostics),
    seen: outcomes.flatMap(({ seen }) => seen),
  };
}
