#!/usr/bin/env node
// `do-result FILE`: prints what a file compiles to.
import { readFileSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { formatDiagnostics, LIBRARIES, readOptions, transform } from "../engine/index.js";
import { VERSION } from "../project/version.js";

const USAGE = `Usage: do-result [options] FILE

Prints FILE with its markers compiled to early returns, or its compile errors.

Options:
  --library NAME  whose results a marker takes when its import does not say:
                  ${LIBRARIES.map((library) => library.name).join(", ")}
  --no-guard      return a failure without checking that it is a result
  -h, --help      print this text
  -v, --version   print the version

Exits with 0 on success, 1 on compile errors, and 2 if it cannot start on FILE.
`;

/** Reads what tsc reads: UTF-8, or UTF-16 with a byte-order mark. Anything else would be garbled. */
function readSource(path: string): string {
  if (statSync(path).isDirectory()) throw new Error(`${path} is a folder; give one FILE`);
  const bytes = readFileSync(path);
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  const unreadable = new Error(
    `${path} is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8`,
  );
  if (encoding === "utf-8" && bytes.subarray(0, 2).includes(0)) throw unreadable;
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: encoding === "utf-8" }).decode(bytes);
  } catch {
    throw unreadable;
  }
}

function main(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      library: { type: "string" },
      "no-guard": { type: "boolean" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  if (values.help || values.version) {
    process.stdout.write(values.help ? USAGE : `${VERSION}\n`);
    return 0;
  }
  const [filename] = positionals;
  if (filename === undefined || positionals.length > 1) throw new Error("give exactly one FILE");

  const options = readOptions({ library: values.library, guard: !values["no-guard"] });
  const source = readSource(filename);
  const { code, diagnostics } = transform(source, { ...options, filename });
  if (diagnostics.length > 0) process.stderr.write(formatDiagnostics(filename, source, diagnostics));
  else process.stdout.write(code);
  return diagnostics.length > 0 ? 1 : 0;
}

// `do-result FILE | head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(
    `${message.startsWith("do-result") ? "" : "do-result: "}${message}\nTry \`do-result --help\`.\n`,
  );
  process.exitCode = 2;
}
