// do-tsc on TypeScript 7. Its `tsc` cannot be shown any text but the disk's, and its API has programs
// but no command line, so this folder builds the one out of the other.
import type { Installation } from "../installation.js";
import { UsageError } from "../usage-error.js";
import { Compiler } from "./compiler.js";
import { mayWatch, readCommand } from "./config/command-line.js";
import { makePlan } from "./config/plan.js";
import { Exit } from "./driver/builder.js";
import { Builders } from "./driver/builders.js";
import { execute } from "./driver/execute.js";
import { watch } from "./driver/watch.js";
import { Disk } from "./files/disk.js";
import { Observations } from "./files/observations.js";

/** Runs tsc's command line, and gives its exit code. In watch mode it never ends. */
export async function runNative(typescript: Installation, args: readonly string[]): Promise<number> {
  const compiler = await Compiler.start(typescript, mayWatch(args));
  // As in `do-tsc | head`, a reader may leave early; the build goes on.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  process.once("beforeExit", reportDeath);
  try {
    const command = await readCommand(compiler, args);
    if ("forTsc" in command) return compiler.runTsc(command.forTsc);
    const [mistake] = command.parsed.errors;
    if (mistake) throw new UsageError(`with --build, give this on the command line itself: ${mistake.text}`);

    const session = { compiler, command, disk: new Disk() };
    const builders = new Builders(session);
    const plan = await makePlan(session, new Observations(session.disk));
    return command.given.watch ? await watch(builders) : (await execute(builders, plan)).status;
  } finally {
    process.off("beforeExit", reportDeath);
    await compiler.api.close();
  }
}

/** When TypeScript's process dies, its API answers no more requests, and Node runs out of work. */
function reportDeath(): void {
  process.stderr.write("do-tsc: TypeScript's process ended unexpectedly\n");
  process.exit(Exit.outputsSkipped);
}
