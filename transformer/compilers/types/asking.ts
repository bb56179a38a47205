// TypeScript 5.9 and 6 answer at once, and 7 answers with promises. A rule that asks the checker is
// written once, as a generator that yields each answer as it comes and gets back the settled one.

export type Asking<T> = Generator<unknown, T, unknown>;
export type Answer<T> = T | Promise<T>;

/** Several rules that need not wait for each other, so that 7 gets their questions in one batch. */
class Together {
  readonly rules: readonly Asking<unknown>[];
  constructor(rules: readonly Asking<unknown>[]) {
    this.rules = rules;
  }
}

export function* ask<T>(answer: Answer<T>): Asking<T> {
  // Both drivers send back what the yielded value settles to.
  return (yield answer) as T;
}

export function* askEach<Item, T>(items: readonly Item[], rule: (item: Item) => Asking<T>): Asking<T[]> {
  // Both drivers send back the rules' outcomes, in order.
  return items.length === 0 ? [] : ((yield new Together(items.map((item) => rule(item)))) as T[]);
}

/** For a checker that answers at once. */
export function answerNow<T>(rule: Asking<T>): T {
  let step = rule.next();
  while (!step.done)
    step = rule.next(step.value instanceof Together ? step.value.rules.map(answerNow) : step.value);
  return step.value;
}

export async function answerLater<T>(rule: Asking<T>): Promise<T> {
  let step = rule.next();
  while (!step.done) {
    const { value } = step;
    step = rule.next(await (value instanceof Together ? Promise.all(value.rules.map(answerLater)) : value));
  }
  return step.value;
}
