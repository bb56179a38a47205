// Needs Chromium: on the PATH as `chromium`, or named by the CHROMIUM variable.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { installed } from "./project.js";

export function launchChromium() {
  const { chromium } = createRequire(import.meta.url)(installed("playwright-core"));
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}
