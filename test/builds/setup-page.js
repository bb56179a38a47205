// The snippets of docs/setup.md, so that what is tested is what users copy.
import { codeBlocks } from "../support/code-blocks.js";

/** The snippet whose first line names this file. `options` is the text to put in `doResult()`. */
export function snippet(file, options = "") {
  const block = ["js", "jsonc"]
    .flatMap((language) => codeBlocks("docs/setup.md", language))
    .find((text) => text.startsWith(`// ${file}`));
  if (!block) throw new Error(`docs/setup.md has no snippet for ${file}`);
  return block.replace("doResult()", () => `doResult(${options})`);
}

/** The page's `node` commands in order, each as `{ env, args }`. */
export const nodeCommands = codeBlocks("docs/setup.md", "sh")
  .map((text) => /^(?:(\w+)='(.*)' )?node (.*)/.exec(text))
  .filter(Boolean)
  .map(([, name, value, args]) => ({ env: name ? { [name]: value } : {}, args: args.split(" ") }));
