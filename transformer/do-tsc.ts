#!/usr/bin/env node
// do-tsc: the project's own `tsc`, checking the check view and emitting the lowered view.
import { findTypeScript } from "./compilers/installation.js";
import { UsageError } from "./compilers/usage-error.js";

async function main(args: readonly string[]): Promise<void> {
  const typescript = findTypeScript(process.cwd());
  if (args.includes("--lsp")) {
    const { runServer } = await import("./editor/server/run.js");
    await runServer(typescript, args);
  } else if (typescript.isNative) {
    const { runNative } = await import("./compilers/native/run.js");
    process.exitCode = await runNative(typescript, args);
  } else {
    const { runClassic } = await import("./compilers/classic/run.js");
    runClassic(typescript.folder, args);
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(error.line);
  process.exitCode = 1;
});
