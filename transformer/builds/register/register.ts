// `node --import do-result/register`: compiles markers as Node, Bun or Deno loads each file.
import Module from "node:module";
import { isMainThread, parentPort } from "node:worker_threads";
import { type BunPlugin, bunPlugin } from "../bundlers/bun-plugin.js";
import { hookCommonJs } from "./commonjs.js";
import { createCompiler } from "./compiler.js";
import { hookDeno } from "./deno.js";
import { hookThisThread, type RegisterHooks } from "./this-thread.js";

const compiler = createCompiler();
// Node has `registerHooks` from 22.15; the types are those of Node 20.
const { registerHooks } = Module as { registerHooks?: RegisterHooks };
const { Bun } = globalThis as { Bun?: { plugin(plugin: BunPlugin): void } };

if (Bun) Bun.plugin(bunPlugin(compiler));
else if ("Deno" in globalThis) hookDeno(registerHooks, compiler);
// `-r` also runs this on the thread of the hooks, which has no port, and where registering would never end.
else if (isMainThread || parentPort) {
  process.setSourceMapsEnabled(true);
  hookCommonJs(compiler);
  if (registerHooks) hookThisThread(registerHooks, compiler);
  else Module.register("./hooks-thread.js", import.meta.url);
}
