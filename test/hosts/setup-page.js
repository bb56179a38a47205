// The snippets of docs/setup.md, so that what is tested is what users copy.
import { readFileSync } from "node:fs";

const page = readFileSync(new URL("../../docs/setup.md", import.meta.url), "utf8");
const blocks = [...page.matchAll(/^```(\w+)\r?\n([^]*?)^```/gm)].map(([, language, text]) => ({
  language,
  text,
}));

/** The snippet whose first line names this file. `options` is the text to put in `doResult()`. */
export function snippet(file, options = "") {
  const block = blocks.find(({ text }) => text.startsWith(`// ${file}`));
  if (!block) throw new Error(`docs/setup.md has no snippet for ${file}`);
  return block.text.replace("doResult()", () => `doResult(${options})`);
}

/** The page's `node` commands in order, each as `{ env, args }`. */
export const nodeCommands = blocks
  .map(({ text }) => /^(?:(\w+)='(.*)' )?node (.*)/.exec(text))
  .filter(Boolean)
  .map(([, name, value, args]) => ({ env: name ? { [name]: value } : {}, args: args.split(" ") }));
