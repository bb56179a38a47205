import type { Result } from "./result.js";

/** Any value as text for a message, in any JavaScript runtime. It never throws. */
export function showData(data: unknown): string {
  try {
    const asJson = typeof data === "string" || (typeof data === "object" && !(data instanceof Error));
    return asJson ? JSON.stringify(data) : String(data);
  } catch {
    return "[object]";
  }
}

/** `Ok(1)`, or `Err(4, status: "not_prime")`. */
export function showResult(result: Result<unknown, unknown>, show = showData): string {
  const { status, meta } = result.toJSON();
  return `${result.ok ? "Ok" : "Err"}(${show(result.ok ? result.value : result.error)}${
    status === undefined ? "" : `, status: ${showData(status)}`
  }${meta ? `, meta: ${show(meta)}` : ""})`;
}
