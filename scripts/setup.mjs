// Installs what is missing or out of date, then builds. Safe to run before every command.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const root = new URL("..", import.meta.url);

function run(command, cwd) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function install(folder) {
  const stamp = new URL("node_modules/.installed-lockfile", folder);
  const lockfile = createHash("sha256")
    .update(readFileSync(new URL("package-lock.json", folder)))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockfile) return;
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", folder);
  writeFileSync(stamp, lockfile);
}

install(root);
install(new URL("test/packages/", root));
run("node scripts/build.mjs", root);
