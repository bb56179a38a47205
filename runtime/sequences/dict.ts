import { Err, ok, Ok } from "../result.js";
import type { ValueOf } from "../types.js";
import type { GivenSync, Grown, Ignorable, KeyedErr, StepFailure, StepKey, Sync } from "./step-types.js";
import { advance, refusePromise, setStep, tapStep, type Progress, type Step } from "./step.js";

type AsDict<Failure> = Failure extends KeyedErr<infer E, infer Status> ? DictErr<E, Status> : never;

/** The types come from `this`, so that a failure does not carry the type of the values. */
type DictSteps = {
  /**
   * Adds a step: a result, a plain value, or a function of the values so far that gives either.
   *
   * @example
   * dict().set("user", findUser(id)).set(["post", "input"], (d) => createPost(d.user));
   */
  set<D, const Key extends StepKey, Outcome>(
    this: D,
    key: Key,
    step: (values: Readonly<ValueOf<D>>) => Sync<Outcome>,
  ): DictOk<Grown<ValueOf<D>, Key, Outcome>> | Extract<D, { ok: false }> | AsDict<StepFailure<Key, Outcome>>;
  set<D, const Key extends StepKey, Outcome>(
    this: D,
    key: Key,
    step: GivenSync<Outcome>,
  ): DictOk<Grown<ValueOf<D>, Key, Outcome>> | Extract<D, { ok: false }> | AsDict<StepFailure<Key, Outcome>>;

  /**
   * Runs an effect on the values so far, unless a step has failed.
   *
   * @example
   * dict().set("user", findUser(id)).tap((d) => console.log(d.user));
   */
  tap<D, Outcome>(this: D, effect: (values: Readonly<ValueOf<D>>) => Sync<Outcome> & Ignorable<Outcome>): D;
};

/** A dict whose steps have all succeeded. */
export interface DictOk<Values> extends Ok<Values, "ok">, DictSteps {}

/** A dict in which a step has failed. */
export interface DictErr<E, Status extends string = string> extends KeyedErr<E, Status>, DictSteps {}

function proceed(progress: Progress, step: Step): unknown {
  refusePromise(step, step.source);
  return progress.ok ? toDict(advance(progress, step)) : progress;
}

const steps = {
  set: {
    value(this: Progress, key: unknown, step: unknown): unknown {
      return proceed(this, setStep(key, step));
    },
  },
  tap: {
    value(this: Progress, effect: unknown): unknown {
      return proceed(this, tapStep(effect));
    },
  },
};

function withSteps(side: { prototype: object }): object {
  return Object.create(side.prototype, steps);
}

const okPrototype = /* @__PURE__ */ withSteps(Ok);
const errPrototype = /* @__PURE__ */ withSteps(Err);

function toDict(progress: Progress): unknown {
  return Object.create(progress.ok ? okPrototype : errPrototype, Object.getOwnPropertyDescriptors(progress));
}

/**
 * Starts a sequence that collects named values and stops at the first failure. It is itself a result.
 *
 * @example
 * dict().set("x", ok(2)).set("square", (d) => d.x * d.x); // Ok({ x: 2, square: 4 })
 */
export function dict(): DictOk<{}>;
export function dict(): unknown {
  return toDict(ok({}));
}
