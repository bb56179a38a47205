// Runs the real tspc, on the TypeScript that a project has installed.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { installed } from "./project.js";

export const PLUGIN = {
  name: "do-result/editor",
  transform: "do-result/transformer",
  transformProgram: true,
};

/** The arguments and options that make Node run tspc in `project`. */
export function tspcCommand(project, args = [], patcher = "ts-patch") {
  // The linked ts-patch would look for TypeScript beside its real folder.
  const env = { ...process.env, TSP_COMPILER_TS_PATH: realpathSync(project.path("node_modules/typescript")) };
  return [[join(installed(patcher), "bin/tspc.js"), ...args], { env }];
}

/** Gives `{ status, stdout, stderr }`. */
export function tspc(project, args, patcher) {
  return project.node(...tspcCommand(project, args, patcher));
}
