import type { ImportNeed } from "../../compilers/edits/changes.js";
import { importsOf, PLAIN_ENTRY, usesPlainEntry } from "../../compilers/edits/imports.js";
import { type Analysis, type Library, libraryOfModule } from "../../engine/index.js";

const NAME = "unwrapOrReturn";

interface Spelling {
  readonly name: string;
  readonly imports: readonly ImportNeed[];
}

/** What a file calls each library's marker. The second library of a file gets an alias. */
export class MarkerNames {
  readonly #known = new Map<string, Spelling>();

  readonly #isPlain: boolean;

  constructor(analysis: Analysis) {
    this.#isPlain = usesPlainEntry(analysis);
    for (const { source, specifiers } of importsOf(analysis)) {
      const library = libraryOfModule(source.value)?.name ?? analysis.settings.library;
      const marker = specifiers.find(
        (each) => each.type === "ImportSpecifier" && analysis.source.slice(each.imported) === NAME,
      );
      if (marker) this.#known.set(library, { name: marker.local.name, imports: [] });
    }
  }

  of({ name: library, module: usual }: Library): Spelling {
    const module = library === "do-result" && this.#isPlain ? PLAIN_ENTRY : usual;
    const isTaken = [...this.#known.values()].some(({ name }) => name === NAME);
    const name = isTaken
      ? `unwrap${library.replace(/(?:^|-)(\w)/g, (_, first: string) => first.toUpperCase())}`
      : NAME;
    const imports = [{ module, name: isTaken ? `${NAME} as ${name}` : NAME, isType: false }];
    const spelling = this.#known.get(library) ?? { name, imports };
    this.#known.set(library, spelling);
    return spelling;
  }
}
