// What a built package offers its users. `node test/package/surface.js FOLDER` prints it, to record a release.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** For each entry point: the names that it exports, and the members of the types among them. */
export function entriesOf(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = Object.entries(exports)
    .filter(([entry]) => entry !== "./package.json")
    .map(([entry, target]) => [entry, join(folder, (target.import ?? target).replace(/\.js$/, ".d.ts"))]);
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();

  const describe = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    const members = (type?.getProperties() ?? []).filter(({ declarations = [] }) =>
      declarations.every((node) => node.getSourceFile().fileName.startsWith(`${folder}/dist/`)),
    );
    return [
      ...(symbol.flags & ts.SymbolFlags.Value ? [exported.name] : []),
      ...(isType ? [`type ${exported.name}`] : []),
      ...members.map(({ name }) => `${exported.name}.${name}`),
    ];
  };
  return Object.fromEntries(
    files.map(([entry, file]) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file));
      // That entry is for the check view alone, and changes with it.
      const names = entry === "./internal" ? [] : checker.getExportsOfModule(module).flatMap(describe);
      return [entry, names.sort()];
    }),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = resolve(process.argv[2]);
  const { bin } = createRequire(import.meta.url)(join(folder, "package.json"));
  console.log(JSON.stringify({ entries: entriesOf(folder), commands: Object.keys(bin) }));
}
