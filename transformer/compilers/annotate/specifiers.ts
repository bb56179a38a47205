// How one file would import a module that the checker knows by its path.
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, posix } from "node:path";

const EXTENSION = /\.(?:d\.)?[cm]?[jt]sx?$/;

/** `specifiers` are those that the file has already, which set the style. */
export function specifierFor(module: string, file: string, specifiers: readonly string[]): string {
  if (!isAbsolute(module)) return module;
  const target = module.replace(EXTENSION, "");
  const folder = posix.dirname(file);
  const owner = packageOf(target);
  if (owner && owner.folder !== packageOf(file)?.folder) {
    const own = specifiers.filter((name) => name === owner.name || name.startsWith(`${owner.name}/`));
    return own.find((name) => endsWithModule(target, name.slice(owner.name.length))) ?? owner.name;
  }

  const known = specifiers.find((name) =>
    name.startsWith(".")
      ? [target, target.replace(/\/index$/, "")].includes(posix.join(folder, name).replace(EXTENSION, ""))
      : /^[@~#$]\w*\/./.test(name) && endsWithModule(target, name.slice(name.indexOf("/"))),
  );
  if (known) return known;
  const relative = posix.relative(folder, target).replace(/^(?!\.\.\/)/, "./");
  const style =
    specifiers.find((name) => name.startsWith(".") && !/\.(?:json|css|vue|svelte)$/.test(name)) ?? ".js";
  const real = [".mts", ".cts", ".tsx"].find((extension) => existsSync(target + extension)) ?? ".ts";
  if (/\.[cm]?tsx?$/.test(style)) return relative + real;
  const isBare = !EXTENSION.test(style) && real.startsWith(".ts");
  return isBare ? relative.replace(/(?<=\w)\/index$/, "") : relative + real.replace(/tsx?$/, "js");
}

function endsWithModule(target: string, tail: string): boolean {
  const bare = tail.replace(EXTENSION, "");
  return bare !== "" && (target.endsWith(bare) || target.endsWith(`${bare}/index`));
}

export function packageOf(path: string): { name: string; folder: string } | undefined {
  const installed = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))/.exec(path);
  if (installed?.[1] && installed[2])
    return {
      folder: installed[1],
      name: installed[2].replace(/^@types\/(?:(.*)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : "")),
    };
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const name = nameIn(join(folder, "package.json"));
    if (name !== undefined) return { name, folder };
  }
  return undefined;
}

function nameIn(manifest: string): string | undefined {
  try {
    const { name } = JSON.parse(readFileSync(manifest, "utf8"));
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}
