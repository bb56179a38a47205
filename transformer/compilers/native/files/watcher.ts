import { type FSWatcher, watch } from "node:fs";
import { basename, dirname } from "node:path";
import { statsOf } from "./disk.js";
import type { Observations } from "./observations.js";

const POLL_MS = 500;

/**
 * Waits for a sign that some observation may no longer hold. It watches folders, since a watch on a
 * file ends when an editor replaces the file, and there can be none on a file that is yet to come.
 * It does not keep the process alive: the compiler's does, so that the watch ends if that one dies.
 */
export class Watcher {
  readonly #watchers: FSWatcher[] = [];
  readonly #sign: Promise<void>;

  constructor(observations: readonly Observations[]) {
    const listed = new Set(observations.flatMap(({ folders }) => [...folders]));
    const paths = observations.flatMap(({ files, probes }) => [...files.keys(), ...probes.keys()]);
    const names = namesByFolder([...paths, ...listed]);
    this.#sign = new Promise((signal) => {
      for (const folder of new Set([...names.keys(), ...listed])) {
        const matters = (name: string | null): boolean =>
          name === null || listed.has(folder) || Boolean(names.get(folder)?.has(name.toLowerCase()));
        try {
          if (!statsOf(folder)?.isDirectory()) continue;
          this.#watchers.push(
            watch(folder, { persistent: false }, (_, name) => matters(name) && signal()).on("error", () =>
              signal(),
            ),
          );
        } catch {
          // The system is out of watches, or the folder may not be read.
          setTimeout(signal, POLL_MS).unref();
        }
      }
    });
  }

  wait(): Promise<void> {
    return this.#sign;
  }

  close(): void {
    for (const watcher of this.#watchers) watcher.close();
  }
}

/** For every folder above the paths, the entries that lead to one. Some systems ignore case. */
function namesByFolder(paths: readonly string[]): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (let path of paths) {
    for (let folder = dirname(path); folder !== path; [path, folder] = [folder, dirname(folder)]) {
      const known = names.get(folder);
      names.set(folder, (known ?? new Set<string>()).add(basename(path).toLowerCase()));
      if (known) break;
    }
  }
  return names;
}
