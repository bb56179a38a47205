import { inject } from "vitest";

/** The rows to run: `quick` in `npm test`, and `slow` in `npm run test:slow`. */
export function matrix(quick, slow) {
  return inject("isSlow") ? slow : quick;
}
