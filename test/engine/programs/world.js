// What a generated program runs in. Everything that it can observe or do is written to a trace.

/** A world in which the `failAt`th result is a failure. */
export function createWorld(failAt) {
  const trace = [];
  const names = new WeakMap();
  const later = [];
  let [results, fuel, stash] = [0, 5, undefined];

  const show = (value, depth = 0) => {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return String(value);
    if (names.has(value)) return names.get(value);
    if (value.message && value.stack) return value.name;
    if (depth > 3) return "…";
    const own = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
      ([, field]) => field.enumerable,
    );
    const fields = own.map(
      ([key, field]) => `${key}: ${field.get ? "getter" : show(field.value, depth + 1)}`,
    );
    const kind =
      typeof value === "function"
        ? `function ${show(value.name, depth + 1)}`
        : (names.get(Object.getPrototypeOf(value) ?? {}) ?? "");
    return `${kind}{${fields.join(", ")}}`;
  };
  const note = (event, ...values) => trace.push(`${event}(${values.map((value) => show(value)).join(", ")})`);
  const named = (name, value) => (names.set(value, name), value);

  const iterator = (name, items) => {
    note("open", name);
    return {
      next: () => (note("next", name), { done: items.length === 0, value: items.shift() }),
      return: () => (note("close", name), {}),
    };
  };

  const r = (label, value) => {
    note("result", label, value);
    const result = ++results === failAt ? { ok: false, error: { code: label } } : { ok: true, value };
    result.stash = () => ((stash = result), { resume: (resumed) => resumed });
    return named(`result ${results}`, result);
  };

  /** Can be read, written, called, constructed, iterated and converted. `n` is null and `u` undefined. */
  const thing = (name) => {
    const stored = new Map([
      ["n", null],
      ["u", undefined],
      ["then", undefined],
      ["result", (label) => r(label, thing("value"))],
    ]);
    stored.set(Symbol.toPrimitive, () => (note("convert", name), name.length));
    stored.set(Symbol.iterator, () => iterator(name, [undefined, thing(`${name}[1]`), 3]));
    const handler = {
      get(_, key) {
        if (key !== "then") note("get", name, key);
        if (!stored.has(key)) stored.set(key, thing(`${name}.${String(key)}`));
        return stored.get(key);
      },
      set: (_, key, value) => (note("set", name, key, value), stored.set(key, value), true),
      has: (_, key) => (note("has", name, key), true),
      deleteProperty: (_, key) => (note("delete", name, key), stored.delete(key), true),
      ownKeys: () => ["p", "u", "z"],
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true, writable: true }),
      apply: (_, self, args) => (note("call", name, self, ...args), thing(`${name}()`)),
      construct: (_, args) => (note("new", name, ...args), thing(`new ${name}`)),
    };
    // A bound function can be constructed, and has no fixed properties to keep the proxy to.
    return named(name, new Proxy(function () {}.bind(), handler));
  };

  const shared = named("shared", { ok: true, value: 0 });
  const globals = {
    o: thing("o"),
    r,
    shared,
    /** A parser's trick: every success is the same object. */
    reused: (label) =>
      r(label).ok ? Object.assign(shared, { value: label }) : named(`failure ${label}`, { ok: false }),
    t: (label) => (
      note("t", label),
      [thing(`t${label}`), label, 0, null, thing(`t${label}`), undefined][label % 6]
    ),
    log(...values) {
      note("log", this, ...values);
      return values[0];
    },
    pair: (...items) => named("pair", { [Symbol.iterator]: () => iterator("pair", [...items]), p: items[1] }),
    fuel: () => fuel-- > 0,
    callLater: (read) => later.push(read),
    same: (value) => value,
    pick: (value) => [value.p, value.q],
    stashed: () => stash,
    failed: (result) => !(stash = result).ok,
    leave: (failure, handler) => ({ failure, handler }),
    rejectLater: (reason) => Promise.resolve().then(() => (note("rejects"), Promise.reject(reason))),
  };

  const finish = (outcome, value) => {
    note(outcome, value);
    for (const read of later) {
      try {
        note("later", read());
      } catch (error) {
        note("later throws", error);
      }
    }
    return { trace, results };
  };
  return { globals, self: thing("this"), finish };
}
