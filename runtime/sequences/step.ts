import { assertFunction, describe, isThenable } from "../arguments.js";
import { isResult } from "../identity.js";
import { err, ok, type Result } from "../result.js";

export type Values = Readonly<Record<string, unknown>>;

/** A sequence so far. */
export type Progress = Result<Values, unknown>;

/** One `set` or `tap`. It has two halves so that an async sequence can wait between them. */
export interface Step {
  /** How a message names it. */
  readonly name: string;
  /** A function to call with the values so far, or else the outcome itself. */
  readonly source: unknown;
  readonly collect: (values: Values, outcome: unknown) => Progress;
}

export function setStep(key: unknown, source: unknown): Step {
  const keys: unknown[] = Array.isArray(key) ? key : [key, key];
  const [onSuccess, onFailure] = keys;
  if (keys.length !== 2 || typeof onSuccess !== "string" || typeof onFailure !== "string") {
    throw new TypeError(`set: the key must be a string or a pair of strings, but is ${describe(key)}`);
  }

  // A computed key in a literal is always an own property, even `__proto__`.
  const collect = (values: Values, outcome: unknown): Progress => {
    if (!isResult(outcome)) return ok({ ...values, [onSuccess]: outcome });
    if (outcome.ok) return ok({ ...values, [onSuccess]: outcome.value });
    return err(
      { [onFailure]: outcome.error },
      { status: outcome.status, meta: { ...outcome.meta, key: onFailure } },
    );
  };
  return { name: `set(${JSON.stringify(onSuccess)})`, source, collect };
}

export function tapStep(source: unknown): Step {
  assertFunction(source, "tap: the effect");
  return { name: "tap", source, collect: (values) => ok(values) };
}

function start({ source }: Step, values: Values, args: readonly unknown[]): unknown {
  return typeof source === "function" ? source(values, ...args) : source;
}

export function refusePromise(step: Step, outcome: unknown): void {
  if (!isThenable(outcome)) return;
  throw new TypeError(`${step.name} got a promise: use asyncDict or asyncAction to wait for it`);
}

/**
 * A promise that is given as a step is already running, and may reject before its turn. That must
 * not end the process as an unhandled rejection: it is thrown if and when the step is reached.
 */
export function holdRejection({ source }: Step): void {
  if (source instanceof Promise) source.catch(() => {});
}

export function advance(progress: Progress, step: Step, args: readonly unknown[] = []): Progress {
  if (!progress.ok) return progress;
  const outcome = start(step, progress.value, args);
  refusePromise(step, outcome);
  return step.collect(progress.value, outcome);
}

export async function advanceAsync(
  progress: Progress,
  step: Step,
  args: readonly unknown[] = [],
): Promise<Progress> {
  return progress.ok ? step.collect(progress.value, await start(step, progress.value, args)) : progress;
}
