// `require`, which Node 20's hooks do not see, and which tsx handles by itself on every version.
import Module from "node:module";
import type { Compiler } from "./compiler.js";
import { textToRun } from "./load.js";
import { overlay } from "./overlay.js";

interface CommonJsModule {
  load(filename: string): void;
  _compile(content: string, ...rest: unknown[]): unknown;
}

/** `load` runs before any handler in `require.extensions`, whoever was registered first. */
export function hookCommonJs(compiler: Compiler): void {
  // Node's types leave out these two methods, on which every `require` hook relies.
  const prototype = Module.prototype as unknown as CommonJsModule;
  const { load } = prototype;

  prototype.load = function (filename) {
    const file = compiler(filename);
    if (!file) return load.call(this, filename);

    const endOverlay = overlay(file);
    const compile = this._compile;
    this._compile = (content, ...rest) => {
      // The module is about to run, and must find the disk as it is.
      endOverlay();
      // After an `import`, Node has the text already from its search for export names.
      return compile.call(this, textToRun(content, file), ...rest);
    };
    try {
      load.call(this, filename);
    } finally {
      endOverlay();
    }
  };
}
