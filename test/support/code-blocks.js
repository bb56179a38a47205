import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./project.js";

/** The text of each fenced block of one language in a Markdown file of the checkout. */
export function codeBlocks(path, language) {
  const blocks = readFileSync(join(root, path), "utf8").matchAll(/^```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}
