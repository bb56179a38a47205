import { ok, type Ok } from "../result.js";
import type { Given, GivenSync, Grown, Ignorable, StepFailure, StepKey, Sync } from "./step-types.js";
import {
  advance,
  advanceAsync,
  holdRejection,
  refusePromise,
  setStep,
  tapStep,
  type Progress,
  type Step,
} from "./step.js";

type StepFunction<Args extends unknown[], Values, Outcome> = (
  values: Readonly<Values>,
  ...args: Args
) => Outcome;

/** A sequence of steps that runs each time it is called. Adding a step gives a new action. */
export interface Action<Args extends unknown[], Values, Failure> {
  (...args: Args): Ok<Values, "ok"> | Failure;

  /** Adds a step, as in a dict. A function gets the call's arguments after the values. */
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: StepFunction<Args, Values, Sync<Outcome>>,
  ): Action<Args, Grown<Values, Key, Outcome>, Failure | StepFailure<Key, Outcome>>;
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: GivenSync<Outcome>,
  ): Action<Args, Grown<Values, Key, Outcome>, Failure | StepFailure<Key, Outcome>>;

  /** Adds an effect, which runs unless a step has failed. */
  tap<Outcome>(
    effect: StepFunction<Args, Values, Sync<Outcome> & Ignorable<Outcome>>,
  ): Action<Args, Values, Failure>;
}

/** An action whose steps may be async. */
export interface AsyncAction<Args extends unknown[], Values, Failure> {
  (...args: Args): Promise<Ok<Values, "ok"> | Failure>;

  /** Adds a step, and waits for it if it is or returns a promise. */
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: StepFunction<Args, Values, Outcome>,
  ): AsyncAction<Args, Grown<Values, Key, Awaited<Outcome>>, Failure | StepFailure<Key, Awaited<Outcome>>>;
  set<const Key extends StepKey, Outcome>(
    key: Key,
    step: Given<Outcome>,
  ): AsyncAction<Args, Grown<Values, Key, Awaited<Outcome>>, Failure | StepFailure<Key, Awaited<Outcome>>>;

  /** Adds an effect, which runs and is waited for unless a step has failed. */
  tap<Outcome>(
    effect: StepFunction<Args, Values, Outcome & Ignorable<Outcome>>,
  ): AsyncAction<Args, Values, Failure>;
}

function define(
  steps: readonly Step[],
  admit: (step: Step) => void,
  run: (steps: readonly Step[], args: unknown[]) => unknown,
): unknown {
  const add = (step: Step): unknown => {
    admit(step);
    return define([...steps, step], admit, run);
  };
  return Object.assign((...args: unknown[]): unknown => run(steps, args), {
    set: (key: unknown, step: unknown): unknown => add(setStep(key, step)),
    tap: (effect: unknown): unknown => add(tapStep(effect)),
  });
}

function runSync(steps: readonly Step[], args: unknown[]): Progress {
  let progress: Progress = ok({});
  for (const step of steps) progress = advance(progress, step, args);
  return progress;
}

async function runAsync(steps: readonly Step[], args: unknown[]): Promise<Progress> {
  let progress: Progress = ok({});
  for (const step of steps) progress = await advanceAsync(progress, step, args);
  return progress;
}

/**
 * Starts a sequence that is defined once and then called, with the arguments `Args`.
 *
 * @example
 * const square = action<[x: number]>().set("answer", (_, x) => x * x);
 * square(3); // Ok({ answer: 9 })
 */
export function action<Args extends unknown[] = []>(): Action<Args, {}, never>;
export function action(): unknown {
  return define([], (step) => refusePromise(step, step.source), runSync);
}

/**
 * Starts an action whose steps may be async. A call gives the promise of a result.
 *
 * @example
 * const load = asyncAction<[id: string]>().set("user", (_, id) => fetchUser(id));
 * await load("ada");
 */
export function asyncAction<Args extends unknown[] = []>(): AsyncAction<Args, {}, never>;
export function asyncAction(): unknown {
  return define([], holdRejection, runAsync);
}
