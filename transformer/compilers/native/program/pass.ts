// One pass over a program. TypeScript checks on one thread and emits on others, while we lower and
// write on ours. The check takes longest, so it starts first.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Writer } from "../files/writer.js";
import { check, type Checked, checkEarly } from "./check.js";
import { type Compilation, lowerFiles, type Scope } from "./compilation.js";
import { emit, type Emitted } from "./emit.js";

interface Pass {
  readonly checked: Checked;
  /** What was written. */
  readonly emitted: Emitted | undefined;
  /** Whether outputs were wanted, and yet none may be written. */
  readonly isHeldBack: boolean;
}

export async function checkAndEmit(compilation: Compilation, scope: Scope, writer: Writer): Promise<Pass> {
  const { noEmit, noEmitOnError, listFilesOnly } = compilation.project.options;
  const early = await checkEarly(compilation);
  const lowering = lowerFiles(compilation, scope);
  const checking = check(compilation, scope, early, lowering);
  if (noEmit || listFilesOnly)
    return { checked: await checking, emitted: undefined, isHeldBack: Boolean(listFilesOnly) };

  // Requests of one turn travel as a batch and are answered in order, so these wait for the next.
  const writing = nextTurn().then(async () => {
    const emitted = await emit(compilation, scope, lowering);
    if (noEmitOnError && (await checking).diagnostics.length > 0) return undefined;
    for (const { path, text } of emitted.outputs) writer.write(path, text);
    return emitted;
  });
  const [checked, emitted] = await Promise.all([checking, writing]);
  return { checked, emitted, isHeldBack: !emitted };
}
