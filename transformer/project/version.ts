import { createRequire } from "node:module";
import { dirname } from "node:path";

// By its own name, the package finds its manifest from any of its bundles.
const require = createRequire(import.meta.url);

/** The version of this package. */
export const VERSION: string = require("do-result/package.json").version;
export const PACKAGE_FOLDER: string = dirname(require.resolve("do-result/package.json"));
