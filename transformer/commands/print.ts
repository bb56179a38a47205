// `do-result FILE`: prints what a file compiles to.
import { parseArgs } from "node:util";
import { formatDiagnostics, readOptions, transform } from "../engine/index.js";
import { Tsconfigs } from "../project/file-settings.js";
import { readSource } from "./source-file.js";

export function print(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { library: { type: "string" }, "no-guard": { type: "boolean" }, fuse: { type: "boolean" } },
  });
  const [filename] = positionals;
  if (filename === undefined || positionals.length > 1) throw new Error("give exactly one FILE");

  const given = readOptions({
    library: values.library,
    fuse: values.fuse,
    guard: values["no-guard"] ? false : undefined,
  });
  const { text, encoding, hasMark } = readSource(filename);
  const source = hasMark && encoding === "utf-8" ? `\uFEFF${text}` : text;
  const options = { ...new Tsconfigs().of(filename).options, ...given, declaredExports: false };
  const { code, diagnostics } = transform(source, { ...options, filename });
  if (diagnostics.length > 0) process.stderr.write(formatDiagnostics(filename, source, diagnostics));
  else process.stdout.write(code);
  return diagnostics.length > 0 ? 1 : 0;
}
