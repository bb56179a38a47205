import { ok, type Ok } from "../result.js";
import type { Given, Grown, Ignorable, StepFailure, StepKey } from "./step-types.js";
import { advanceAsync, holdRejection, setStep, tapStep, type Progress, type Step } from "./step.js";

/** The promise of a dict's outcome, to which steps can be added. */
export interface AsyncDict<Values, Failure> extends Promise<Ok<Values, "ok"> | Failure> {
  /** Adds a step, as in a dict, and waits for it if it is or returns a promise. */
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: (values: Readonly<Values>) => Outcome,
  ): AsyncDict<Grown<Values, Key, Awaited<Outcome>>, Failure | StepFailure<Key, Awaited<Outcome>>>;
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: Given<Outcome>,
  ): AsyncDict<Grown<Values, Key, Awaited<Outcome>>, Failure | StepFailure<Key, Awaited<Outcome>>>;

  /** Runs an effect and waits for it, unless a step has failed. */
  tap<Outcome>(
    effect: (values: Readonly<Values>) => Outcome & Ignorable<Outcome>,
  ): AsyncDict<Values, Failure>;
}

function withSteps(progress: Promise<Progress>): unknown {
  const proceed = (step: Step): unknown => {
    holdRejection(step);
    return withSteps(progress.then((reached) => advanceAsync(reached, step)));
  };
  return Object.assign(progress, {
    set: (key: unknown, step: unknown): unknown => proceed(setStep(key, step)),
    tap: (effect: unknown): unknown => proceed(tapStep(effect)),
  });
}

/**
 * Starts a dict whose steps may be async. They run one after another; `await` gives the result.
 *
 * @example
 * await asyncDict().set("user", () => fetchUser(id)).set("name", (d) => d.user.name);
 */
export function asyncDict(): AsyncDict<{}, never>;
export function asyncDict(): unknown {
  return withSteps(Promise.resolve(ok({})));
}
