// `--watch`. The API has no watcher, so we watch what TypeScript looked at, and build when it differs.
import { UsageError } from "../usage-error.js";
import { execute } from "./execute.js";
import { haveChanged, Observations } from "./observations.js";
import { makePlan, type Plan } from "./plan.js";
import { errorsAmong, Reporter } from "./reporter.js";
import type { Session } from "./session.js";
import { Watcher } from "./watcher.js";

interface Survey {
  /** A mistake in a tsconfig file ends no watch. */
  readonly plan: Plan | UsageError;
  readonly key: string;
  readonly seen: Observations;
}

export async function watch(session: Session): Promise<never> {
  let built = survey(session);
  let inputs = build(session, built.plan, true);
  let watched = built;
  for (;;) {
    // The watcher starts before the survey, so a change is either found now or signalled later.
    const watcher = new Watcher([watched.seen, ...inputs]);
    const latest = survey(session);
    if (latest.key !== built.key || haveChanged(inputs)) {
      built = latest;
      inputs = build(session, built.plan, false);
    } else if ([...latest.seen.folders].every((folder) => watched.seen.folders.has(folder))) {
      await watcher.wait();
    }
    watched = latest;
    watcher.close();
  }
}

function survey(session: Session): Survey {
  const seen = new Observations(session.disk);
  try {
    const plan = makePlan(session, seen);
    return { plan, key: JSON.stringify(plan), seen };
  } catch (error) {
    if (error instanceof UsageError) return { plan: error, key: error.message, seen };
    throw error;
  }
}

/** Gives what the result depends on. */
function build(session: Session, plan: Plan | UsageError, isFirst: boolean): readonly Observations[] {
  const reporter = new Reporter(session, plan instanceof UsageError ? undefined : plan.steps[0]?.project);
  reporter.watchStarts(isFirst);
  if (plan instanceof UsageError) {
    process.stderr.write(plan.line);
    reporter.watchWaits(1);
    return [];
  }
  const { diagnostics, seen } = execute(session, plan);
  reporter.watchWaits(errorsAmong(diagnostics).length);
  return seen;
}
