#!/usr/bin/env node
// The `do-result` command.
import { LIBRARIES } from "../engine/index.js";
import { VERSION } from "../project/version.js";

const USAGE = `Usage: do-result COMMAND [options]
       do-result [options] FILE

Commands:
  init [--dry-run]
      Adds our entry to tsconfig.json, turns tsc into do-tsc in the scripts, and prints what other tools need.
  annotate [-p PROJECT] [--all] [--check]
      Writes the inferred return types of the marked functions that other files can reach.
      --all: of every marked function. --check: only report, and exit with 1 if one lacks its type.
  migrate [-p PROJECT] [--dry-run]
      Rewrites hand-written propagation, safeTry and Result.gen to markers. --dry-run: print a diff.

With FILE, it prints that file with its markers compiled to early returns, or its compile errors.
  --library NAME  whose results a marker takes when its import does not say:
                  ${LIBRARIES.map((library) => library.name).join(", ")}
  --no-guard      return a failure without checking that it is a result
  --fuse          hand the values of local steps over without making results

  -h, --help      print this text
  -v, --version   print the version

Exits with 0 on success, 1 on compile errors, and 2 if it cannot start.
`;

type Command = (args: string[]) => number | Promise<number>;

/** Each is loaded when it is called for. */
const COMMANDS = new Map<string | undefined, () => Promise<Command>>([
  ["init", async () => (await import("./init/init.js")).init],
  ["annotate", async () => (await import("./annotate.js")).annotate],
  ["migrate", async () => (await import("./migrate/migrate.js")).migrate],
]);

async function main(args: string[]): Promise<number> {
  const flags = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined);
  const has = (...names: string[]): boolean => flags.some((flag) => names.includes(flag));
  if (has("-h", "--help", "-v", "--version")) {
    process.stdout.write(has("-h", "--help") ? USAGE : `${VERSION}\n`);
    return 0;
  }
  const command = COMMANDS.get(args[0]);
  return command ? (await command())(args.slice(1)) : (await import("./print.js")).print(args);
}

// `do-result FILE | head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

function fail(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(
    `${message.startsWith("do-result") ? "" : "do-result: "}${message}\nTry \`do-result --help\`.\n`,
  );
  return 2;
}

void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => (process.exitCode = status));
