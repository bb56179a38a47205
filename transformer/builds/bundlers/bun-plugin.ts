// The plugin that Bun's bundler and its runtime share.
import { SCRIPT } from "../../project/file-names.js";
import type { Compiler } from "../register/compiler.js";

type Loader = "js" | "jsx" | "ts" | "tsx";

interface Builder {
  onLoad(
    options: { filter: RegExp },
    load: (module: { path: string; loader?: string }) => { contents: string; loader: Loader } | undefined,
  ): unknown;
}

export interface BunPlugin {
  name: string;
  setup(build: Builder): void;
}

export function bunPlugin(compiler: Compiler): BunPlugin {
  return {
    name: "do-result",
    setup(build) {
      build.onLoad({ filter: SCRIPT }, ({ path, loader = "js" }) => {
        const file = /^[jt]sx?$/.test(loader) ? compiler(path) : undefined;
        const language = path.endsWith(".tsx") ? "tsx" : path.endsWith("ts") ? "ts" : "jsx";
        return file && { contents: file.code, loader: language };
      });
    },
  };
}
