// `node --import do-result/register`: compiles markers as Node loads each file.
import Module from "node:module";
import { hookCommonJs } from "./commonjs.js";
import { createCompiler } from "./compiler.js";
import { hookThisThread, type RegisterHooks } from "./this-thread.js";

const compiler = createCompiler();
process.setSourceMapsEnabled(true);
hookCommonJs(compiler);

// Node has `registerHooks` from 22.15; the types are those of Node 20.
const { registerHooks } = Module as { registerHooks?: RegisterHooks };
if (registerHooks) hookThisThread(registerHooks, compiler);
else Module.register("./hooks-thread.js", import.meta.url);
