// For each program that typescript-eslint makes, its twin over the check views.
import type ts from "typescript";
import type { Compiler, Program, SourceFile } from "../../compilers/classic/compiler.js";
import { deriveProgram } from "../../compilers/classic/derived-program.js";
import { MarkedText } from "../../compilers/marked-text.js";
import { MarkedTexts } from "../../compilers/marked-texts.js";
import { mayHoldMarkers } from "../../engine/index.js";
import { isImplementation } from "../../project/file-names.js";
import { Tsconfigs } from "../../project/file-settings.js";

export class ViewPrograms {
  readonly #typescript: typeof ts;
  readonly #tsconfigs = new Tsconfigs();
  readonly #texts = new MarkedTexts(MarkedText);
  /** typescript-eslint keeps the text that it was last given for a file, which may be a masked one. */
  readonly #masked = new Map<string, { masked: string; real: string }>();
  readonly #trees = new WeakMap<MarkedText, ts.SourceFile>();
  readonly #programs = new WeakMap<ts.Program, { views: (MarkedText | undefined)[]; program: ts.Program }>();

  constructor(typescript: typeof ts) {
    this.#typescript = typescript;
  }

  textOf(path: string, text: string): MarkedText | undefined {
    if (!isImplementation(path) || !mayHoldMarkers(text)) return undefined;
    return this.#texts.of(path, text, { library: this.#tsconfigs.of(path).options.library });
  }

  noteMasked(path: string, masked: string, real: string): void {
    if (masked === real) this.#masked.delete(path);
    else this.#masked.set(path, { masked, real });
  }

  /** `base` itself if it has no marked file. */
  over(base: ts.Program): ts.Program {
    const known = this.#programs.get(base);
    // To take a `?` out, or to put one in, can leave the masked text as it was.
    const views = [...this.#masked.keys()].map((path) => this.#viewOf(base.getSourceFile(path)));
    if (known?.views.length === views.length && known.views.every((view, index) => view === views[index]))
      return known.program;
    const program = base.getSourceFiles().some((file) => this.#viewOf(file)) ? this.#derive(base) : base;
    this.#programs.set(base, { views, program });
    return program;
  }

  #viewOf(file: ts.SourceFile | undefined): MarkedText | undefined {
    if (!file || file.isDeclarationFile) return undefined;
    const { masked, real } = this.#masked.get(file.fileName) ?? {};
    const marked = this.textOf(file.fileName, real !== undefined && masked === file.text ? real : file.text);
    return marked?.view && marked;
  }

  #derive(base: ts.Program): ts.Program {
    const typescript = this.#typescript;
    const options = base.getCompilerOptions();
    // TypeScript 5.9 and 6 have the members that these types add to the declared ones.
    const [compiler, program] = [typescript as unknown as Compiler, base as Program];
    const readsSources = base
      .getSourceFiles()
      .some(({ fileName }) => program.isSourceOfProjectReferenceRedirect(fileName));
    const host = {
      ...typescript.createCompilerHost(options, true),
      useSourceOfProjectReferenceRedirect: () => readsSources,
    };
    return deriveProgram(compiler, {
      base: program,
      host,
      options,
      replace: (file, how): SourceFile => {
        const marked = this.#viewOf(file);
        if (!marked?.view) return file;
        const tree =
          this.#trees.get(marked) ??
          typescript.createSourceFile(file.fileName, marked.view.code, how, true, file.scriptKind);
        this.#trees.set(marked, tree);
        return tree;
      },
    });
  }
}
