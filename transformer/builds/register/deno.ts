// Deno's own loader takes no text from a hook, and gives its files transpiled, so ours strips the types itself.
import Module from "node:module";
import type { Compiler } from "./compiler.js";
import { isForCode } from "./load.js";
import type { RegisterHooks } from "./this-thread.js";

type Strip = (code: string, options: { mode: "strip" | "transform" }) => string;

export function hookDeno(registerHooks: RegisterHooks | undefined, compiler: Compiler): void {
  const { stripTypeScriptTypes: strip } = Module as { stripTypeScriptTypes?: Strip };
  if (!registerHooks || !strip) throw new Error("do-result/register needs Deno 2.9 or later");
  registerHooks({
    load(url, context, nextLoad) {
      const file = isForCode(url, context) ? compiler(url) : undefined;
      if (!file) return nextLoad(url, context);
      const source = file.path.endsWith("ts") ? withoutTypes(strip, file.code) : file.code;
      return { format: /\.c[jt]s$/.test(file.path) ? "commonjs" : "module", source, shortCircuit: true };
    },
  });
}

/** Stripping keeps every place. An enum or a namespace needs more, and then lines move. */
function withoutTypes(strip: Strip, code: string): string {
  try {
    return strip(code, { mode: "strip" });
  } catch {
    return strip(code, { mode: "transform" });
  }
}
