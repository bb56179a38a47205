import { createRequire } from "node:module";

/** The version of this package. */
export const VERSION: string = createRequire(import.meta.url)("do-result/package.json").version;
