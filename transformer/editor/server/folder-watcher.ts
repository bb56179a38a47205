// For a client that does not watch files itself.
import { existsSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileEvent } from "vscode-languageserver-protocol";

const [CREATED, CHANGED, DELETED] = [1, 2, 3] as const;

/** Gives a function that starts to watch the folder of a file. */
export function folderWatcher(onChange: (event: FileEvent) => void): (file: string) => void {
  const watched = new Set<string>();
  return (file) => {
    const folder = dirname(file);
    if (watched.has(folder) || folder.includes("/node_modules/")) return;
    watched.add(folder);
    try {
      watch(folder, { persistent: false }, (kind, name) => {
        const path = join(folder, name ?? "");
        onChange({
          uri: pathToFileURL(path).href,
          type: !existsSync(path) ? DELETED : kind === "rename" ? CREATED : CHANGED,
        });
      }).on("error", () => watched.delete(folder));
    } catch {
      // Such as at the system's limit. A search or a rename reads the marked files again in any case.
    }
  };
}
