// Vitest's global set-up: packs the built checkout once, so that tests meet what users install.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export default function pack(project) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "do-result-")));

  // `npm pack` may run `prepare` whatever it is told, which would rebuild dist/ under running
  // tests. So it packs a copy that has no scripts.
  const copy = join(scratch, "checkout");
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  cpSync(root, copy, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }, null, 2));
  const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch], {
    cwd: copy,
    encoding: "utf8",
  });

  const tarball = join(scratch, name.trim());
  execFileSync("tar", ["-xzf", tarball], { cwd: scratch });
  project.provide("packed", { scratch, tarball, unpacked: join(scratch, "package") });
  // It takes seconds, and Vitest is ending its last worker meanwhile.
  return () => rm(scratch, { recursive: true, force: true });
}
