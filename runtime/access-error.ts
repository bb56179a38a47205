import type { Result } from "./result.js";
import { showResult } from "./show.js";

/**
 * Thrown by `value` and `unwrap()` on a failure, whose error is the `cause`, and by `error` on a success.
 *
 * @example
 * err("empty").unwrap(); // AccessError: Cannot read the value of Err("empty")
 */
export class AccessError extends Error {
  override name = "AccessError";
  declare readonly result: Result<unknown, unknown>;

  constructor(result: Result<unknown, unknown>) {
    super(
      `Cannot read the ${result.ok ? "error" : "value"} of ${showResult(result)}`,
      result.ok ? {} : { cause: result.error },
    );
    this.result = result;
  }
}
