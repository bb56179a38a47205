// What the other scripts do: run a command, and install what is missing or out of date.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

export const root = new URL("..", import.meta.url);

export function run(command, cwd = root) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

export function install(path) {
  const folder = new URL(path, root);
  const isLocked = existsSync(new URL("package-lock.json", folder));
  const wanted = readFileSync(new URL(isLocked ? "package-lock.json" : "package.json", folder));
  const hash = createHash("sha256").update(wanted).digest("hex");
  const stamp = new URL("node_modules/.installed-lockfile", folder);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;

  const flags = "--include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  run(`npm ${isLocked ? "ci" : "install"} ${flags}`, folder);
  writeFileSync(stamp, hash);
}
