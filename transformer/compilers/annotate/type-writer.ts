// Writes types at one place of a file, and keeps count of what that needs imported.
import { type Analysis, LIBRARIES, type Library } from "../../engine/index.js";
import { type ImportNeed, quoted, quoteOf } from "../edits/changes.js";
import { importsOf, PLAIN_ENTRY, usesPlainEntry } from "../edits/imports.js";
import { ask, askEach, type Asking } from "../types/asking.js";
import type { CheckedFile, Checker, Type, TypeNode } from "../types/checker.js";
import type { Side } from "../types/results.js";
import { packageOf, specifierFor } from "./specifiers.js";
import { union, unionMembers, type Wording } from "./type-text.js";

/** `TypeFormatFlags.NoTruncation` and `UseFullyQualifiedType`. */
const WHOLE = 1 | 64;

/** Which module each new name of a file is imported from, so that two functions never want one name. */
export type Claims = Map<string, string>;

function isLibraryModule(module: string): boolean {
  return LIBRARIES.some(({ name }) => module === name || module.startsWith(`${name}/`));
}

export class TypeWriter {
  readonly imports: ImportNeed[] = [];
  /** Why what was written cannot be used. */
  readonly obstacles: string[] = [];
  readonly #checker: Checker;
  readonly #file: CheckedFile;
  readonly #analysis: Analysis;
  readonly #node: TypeNode;
  readonly #claims: Claims;

  /** `node` is the function whose return type is written. */
  constructor(checker: Checker, file: CheckedFile, analysis: Analysis, node: TypeNode, claims: Claims) {
    this.#checker = checker;
    this.#file = file;
    this.#analysis = analysis;
    this.#node = node;
    this.#claims = claims;
  }

  /** The members of the union of `types`. */
  *members(types: readonly Type[]): Asking<string[]> {
    const members: string[] = [];
    for (const type of new Set(types)) members.push(...(yield* this.#membersOf(type)));
    return members;
  }

  /** A type of literals that is printed already. */
  literal(printed: string): string {
    const wording = { quote: quoteOf(this.#analysis), uses: () => undefined, imported: () => "string" };
    return union(unionMembers(printed, wording) ?? ["string"]);
  }

  /** A type that a library exports, as the file can name it. */
  *exported(name: string, modules: readonly string[]): Asking<string> {
    const [usual = ""] = modules;
    const imports = importsOf(this.#analysis);
    for (const {
      source: { value: module },
      specifiers,
    } of imports) {
      // A package may also export one of its modules as a namespace, as in `import { Result } from "effect"`.
      const namespace =
        usual.startsWith(`${module}/`) && !modules.includes(module)
          ? /\/(\w+)[.\w]*$/.exec(usual)?.[1]
          : undefined;
      for (const specifier of specifiers) {
        const { local } = specifier;
        const imported =
          specifier.type === "ImportSpecifier" ? this.#analysis.source.slice(specifier.imported) : undefined;
        if (namespace !== undefined && imported === namespace) return `${local.name}.${name}`;
        if (specifier.type === "ImportNamespaceSpecifier" && modules.includes(module))
          return `${local.name}.${name}`;
        // From a module of no library, it is taken for the project's own re-export.
        if ((imported ?? local.name) === name && (modules.includes(module) || !isLibraryModule(module)))
          return local.name;
      }
    }
    const module = imports.map(({ source }) => source.value).find((each) => modules.includes(each)) ?? usual;
    return this.#named(module, name, yield* ask(this.#checker.knows(name, this.#node)));
  }

  plainResult(): Asking<string> {
    return usesPlainEntry(this.#analysis)
      ? this.exported("Result", [PLAIN_ENTRY])
      : this.exported("PlainResult", ["do-result"]);
  }

  /** The type of a whole result, and whether its error comes first. A fork and Effect 3 have their own. */
  *resultType({ library, type }: Side): Asking<Library["type"]> {
    const printed = yield* ask(this.#checker.typeToString(type, undefined, WHOLE));
    const owner = packageOf(/^import\("([^"]+)"/.exec(printed)?.[1] ?? "")?.name;
    if (library.name === "fp-ts" && owner === "effect") return { name: "Either", modules: ["effect/Either"] };
    return library.name === "neverthrow" && owner ? { ...library.type, modules: [owner] } : library.type;
  }

  *#membersOf(type: Type): Asking<string[]> {
    const checker = this.#checker;
    const printed = yield* ask(checker.typeToString(type, this.#node, WHOLE));
    // The first reading finds the names, and the second writes them.
    const [used, imported] = [new Set<string>(), new Set<string>()];
    const quote = quoteOf(this.#analysis);
    unionMembers(printed, {
      quote,
      uses: (name) => used.add(name),
      imported: (_, name) => (imported.add(name), name),
    });
    const names = [...used, ...imported];
    const answers = yield* askEach(names, (name) => ask(checker.knows(name, this.#node)));
    const known = new Set(names.filter((_, index) => answers[index]));
    for (const name of used)
      if (!known.has(name))
        this.obstacles.push(
          `\`${name}\` cannot be named here: export it, and declare it outside any function`,
        );

    const specifiers = importsOf(this.#analysis).map(({ source }) => source.value);
    const wording: Wording = {
      quote,
      uses: () => undefined,
      imported: (module, name) =>
        this.#named(specifierFor(module, this.#file.path, specifiers), name, known.has(name)),
    };
    const members = unionMembers(printed, wording);
    if (!members) this.obstacles.push("TypeScript cannot write its type out");
    return members ?? [];
  }

  #named(module: string, name: string, isTaken: boolean): string {
    if (isTaken || name === "default" || (this.#claims.get(name) ?? module) !== module)
      return `import(${quoted(module, quoteOf(this.#analysis))}).${name}`;
    this.#claims.set(name, module);
    this.imports.push({ module, name, isType: true });
    return name;
  }
}
