// `--watch`. The API has no watcher, so we watch what TypeScript looked at, and build when it differs.
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../usage-error.js";
import { makePlan, type Plan } from "../config/plan.js";
import { haveChanged, Observations } from "../files/observations.js";
import { Watcher } from "../files/watcher.js";
import { errorsAmong, Reporter } from "../printing/reporter.js";
import type { Session } from "../session.js";
import type { Builders } from "./builders.js";
import { execute } from "./execute.js";

interface Survey {
  /** A mistake in a tsconfig file ends no watch. */
  readonly plan: Plan | UsageError;
  readonly key: string;
  readonly seen: Observations;
}

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLE_MS = 50;

export async function watch(builders: Builders): Promise<never> {
  const { session } = builders;
  let built = await survey(session);
  let inputs = await build(builders, built.plan, true);
  let watched = built;
  for (;;) {
    // The watcher starts before the survey, so a change is either found now or signalled later.
    const watcher = new Watcher([watched.seen, ...inputs]);
    const latest = await survey(session);
    if (latest.key !== built.key || haveChanged(inputs)) {
      await sleep(SETTLE_MS);
      built = await survey(session);
      inputs = await build(builders, built.plan, false);
    } else if ([...latest.seen.folders].every((folder) => watched.seen.folders.has(folder))) {
      await watcher.wait();
    }
    watched = latest;
    watcher.close();
  }
}

async function survey(session: Session): Promise<Survey> {
  const seen = new Observations(session.disk);
  try {
    const plan = await makePlan(session, seen);
    return { plan, key: JSON.stringify(plan), seen };
  } catch (error) {
    if (error instanceof UsageError) return { plan: error, key: error.message, seen };
    throw error;
  }
}

/** Gives what the result depends on. */
async function build(
  builders: Builders,
  plan: Plan | UsageError,
  isFirst: boolean,
): Promise<readonly Observations[]> {
  const reporter = new Reporter(
    builders.session,
    plan instanceof UsageError ? undefined : plan.steps[0]?.project,
  );
  reporter.watchStarts(isFirst);
  if (plan instanceof UsageError) {
    process.stdout.write(plan.line);
    reporter.watchWaits(1);
    return [];
  }
  const { diagnostics, seen } = await execute(builders, plan);
  reporter.watchWaits(errorsAmong(diagnostics).length);
  return seen;
}
