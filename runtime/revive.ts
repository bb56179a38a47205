import { describe, isThenable } from "./arguments.js";
import { err, ok, type Result } from "./result.js";
import type { AwaitedResult, ErrorOf, ValueOf } from "./types.js";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function refuse(reason: string): never {
  throw new TypeError(`Cannot revive a result: ${reason}`);
}

/**
 * Gives a result's plain form its methods back, or throws a `TypeError` that says what is wrong
 * with it. The value or error inside is not checked.
 *
 * @example
 * revive(JSON.parse('{"ok":true,"value":1}')); // Ok(1)
 */
export function revive<R extends AwaitedResult>(
  data: R,
): unknown extends R ? Result<unknown, unknown> : Result<ValueOf<R>, ErrorOf<R>>;
export function revive(data: unknown): Result<unknown, unknown>;
export function revive(data: unknown): Result<unknown, unknown> {
  if (typeof data === "string") refuse("expected an object, but got a string (missing JSON.parse?)");
  if (!isRecord(data) || isThenable(data)) refuse(`expected an object, but got ${describe(data)}`);

  const fields = new Map(Object.entries(data));
  const side = fields.get("ok");
  if (typeof side !== "boolean") refuse(`"ok" must be true or false, but is ${describe(side)}`);

  // JSON has no undefined, so the data may be absent. Refusing strange keys is what catches a misspelt one.
  const dataKey = side ? "value" : "error";
  for (const key of fields.keys()) {
    if (["ok", dataKey, "status", "meta"].includes(key)) continue;
    refuse(
      `unexpected key ${JSON.stringify(key)} beside "ok": ${side}, which takes "${dataKey}", "status" and "meta"`,
    );
  }

  const status = fields.get("status");
  if (status !== undefined && typeof status !== "string")
    refuse(`"status" must be a string, but is ${describe(status)}`);
  const meta = fields.get("meta");
  if (meta !== undefined && !isRecord(meta)) refuse(`"meta" must be an object, but is ${describe(meta)}`);

  const details = { status, meta: meta && Object.keys(meta).length > 0 ? meta : undefined };
  return side ? ok(fields.get(dataKey), details) : err(fields.get(dataKey), details);
}
