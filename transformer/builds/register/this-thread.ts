// Hooks that run on the program's own thread, from Node 22.15.
import type { Compiler } from "./compiler.js";
import { isForCode, type LoadContext, type Loaded, withLoweredSource } from "./load.js";
import { overlay } from "./overlay.js";

type Hook<Context, Result> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Result,
) => Result;

export type RegisterHooks = (hooks: {
  load?: Hook<LoadContext, Loaded>;
  resolve?: Hook<{ parentURL?: string | undefined }, unknown>;
}) => { deregister(): void };

export function hookThisThread(registerHooks: RegisterHooks, compiler: Compiler): void {
  const load: Hook<LoadContext, Loaded> = (url, context, nextLoad) => {
    const file = isForCode(url, context) ? compiler(url) : undefined;
    if (!file) return nextLoad(url, context);
    const endOverlay = overlay(file);
    try {
      return withLoweredSource(nextLoad(url, { ...context, source: file.code }), file);
    } finally {
      endOverlay();
    }
  };

  // The hook registered last runs first, and the overlay covers only those that run after ours.
  // So it moves to the front once the entry point is reached, when every `--import` has run.
  const early = registerHooks({
    load,
    resolve(specifier, context, nextResolve) {
      if (context.parentURL === undefined) {
        early.deregister();
        registerHooks({ load });
      }
      return nextResolve(specifier, context);
    },
  });
}
