import type { JsonFile } from "./json-file.js";

/** What may stand before a command: settings of the environment, and the tools that only run another. */
const PREFIX = String.raw`\s*(?:(?:\w+=\S*|npx|bunx|cross-env|pnpm(?: exec)?|yarn|time)\s+)*`;
const COMMAND = new RegExp(
  String.raw`((?:^|[;&|(]|--exec )${PREFIX}(?:\S*node_modules/\.bin/)?)tsc(?=$|[\s;&|)])`,
  "g",
);
/** These take commands in quotes. */
const QUOTED_COMMAND = new RegExp(
  String.raw`(\b(?:concurrently|nodemon|run-[ps])\b.*?["']${PREFIX})tsc(?=["'\s])`,
);

/** `tsc` by any other way, as in `tsc-watch` or `node typescript/bin/tsc`. */
const LEFT = /(?<![\w:-]|\b(?:run|echo|yarn|pnpm) "?)tsc(?:-watch)?(?=$|[\s"';&|)])/;

/** Gives the names of the scripts that still seem to run it. */
export function replaceTsc(manifest: JsonFile): string[] {
  const left: string[] = [];
  const scripts: Record<string, unknown> = Object(manifest.get(["scripts"], "object"));
  // `yarn tsc` then means that script.
  const keep = (before: string): boolean => "tsc" in scripts && /(?:yarn|pnpm)\s+$/.test(before);
  for (const [name, script] of Object.entries(scripts)) {
    if (typeof script !== "string") continue;
    let next = script.replace(COMMAND, (whole, before: string) => (keep(before) ? whole : `${before}do-tsc`));
    while (QUOTED_COMMAND.test(next)) next = next.replace(QUOTED_COMMAND, "$1do-tsc");
    if (next !== script) manifest.set(["scripts", name], JSON.stringify(next));
    if (LEFT.test(next)) left.push(name);
  }
  return left;
}
