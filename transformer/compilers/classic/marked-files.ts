// The files of a program that hold markers, each parsed by TypeScript once for each view.
import type ts from "typescript";
import type { Options } from "../../engine/index.js";
import { isImplementation } from "../../project/file-names.js";
import { MarkedText } from "../marked-text.js";
import { MarkedTexts } from "../marked-texts.js";
import type { Compiler, SourceFile } from "./compiler.js";

export type ParseOptions = ts.ScriptTarget | ts.CreateSourceFileOptions;

export interface MarkedFile {
  readonly engine: MarkedText;
  /** The file as it is written, which diagnostics point into. */
  readonly original: SourceFile;
  /** Its check view, or a copy if it has none. */
  readonly checked: SourceFile;
  lowered?: SourceFile;
}

export class MarkedFiles {
  readonly #compiler: Compiler;
  readonly #options: Options;
  readonly #files = new Map<string, MarkedFile>();
  readonly #texts: MarkedTexts;
  #earlier: MarkedFiles | undefined;

  /** What `earlier` knows of a file that has not changed is taken over, until `settle` is called. */
  constructor(compiler: Compiler, options: Options, earlier: MarkedFiles | undefined) {
    this.#compiler = compiler;
    this.#options = options;
    this.#texts = earlier ? earlier.#texts : new MarkedTexts(MarkedText);
    this.#earlier = earlier;
  }

  settle(isInProgram: (fileName: string) => boolean): void {
    this.#earlier = undefined;
    this.#texts.keepOnly(isInProgram);
  }

  get all(): MarkedFile[] {
    return [...this.#files.values()];
  }

  /** Takes the file in any of its views. */
  of(file: ts.SourceFile | undefined): MarkedFile | undefined {
    return file && this.#files.get(file.fileName);
  }

  /** Nothing if the file holds no markers. */
  textOf({ fileName, text }: SourceFile): MarkedText | undefined {
    return isImplementation(fileName) ? this.#texts.of(fileName, text, this.#options) : undefined;
  }

  /** What the checker reads in place of `original`. */
  toChecked(original: SourceFile, how: ParseOptions): SourceFile {
    const engine = this.textOf(original);
    if (!engine) return original;
    let file = this.of(original) ?? this.#earlier?.of(original);
    if (file?.original !== original || file.engine !== engine) {
      file = { engine, original, checked: this.#parse(original, engine.view?.code ?? engine.text, how) };
    }
    this.#files.set(original.fileName, file);
    return file.checked;
  }

  /** What JavaScript is emitted from in place of `checked`. */
  toLowered(checked: SourceFile, how: ParseOptions): SourceFile {
    const file = this.of(checked);
    const code = file?.engine.lowered?.code;
    if (!file || code === undefined) return checked;
    return (file.lowered ??= this.#parse(file.original, code, how));
  }

  #parse({ fileName, scriptKind, version }: SourceFile, text: string, how: ParseOptions): SourceFile {
    return Object.assign(this.#compiler.createSourceFile(fileName, text, how, false, scriptKind), {
      version,
    });
  }
}
