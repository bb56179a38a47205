import { installed } from "./project.js";

/** Node 24: the one running, or else the binary that the npm package `node` installs on this platform. */
export function node24() {
  if (process.versions.node.startsWith("24.")) return process.execPath;
  return `${installed(`node-${process.platform}-${process.arch}`)}/bin/node`;
}
