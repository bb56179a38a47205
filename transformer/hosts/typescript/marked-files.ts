// The files of a program that hold markers, each parsed by TypeScript once for each view.
import type ts from "typescript";
import type { Options } from "../../options.js";
import { mayHoldMarkers } from "../../spellings.js";
import { isImplementation } from "../file-names.js";
import type { Compiler, SourceFile } from "./compiler.js";
import { MarkedText } from "./marked-text.js";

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
  /** Kept apart from `#files`, since it also remembers the texts that turned out to be plain. */
  readonly #texts = new Map<string, MarkedText>();
  #earlier: MarkedFiles | undefined;

  /** What `earlier` knows of a file that has not changed is taken over, until `settle` is called. */
  constructor(compiler: Compiler, options: Options, earlier: MarkedFiles | undefined) {
    const isAlike = earlier && JSON.stringify(earlier.#options) === JSON.stringify(options);
    this.#compiler = compiler;
    this.#options = options;
    this.#earlier = isAlike ? earlier : undefined;
  }

  settle(): void {
    this.#earlier = undefined;
  }

  get all(): MarkedFile[] {
    return [...this.#files.values()];
  }

  /** Takes the file in any of its views. */
  of(file: ts.SourceFile | undefined): MarkedFile | undefined {
    return file && this.#files.get(file.fileName);
  }

  /** Nothing if the file holds no markers. */
  textOf({ fileName, text, isDeclarationFile }: SourceFile): MarkedText | undefined {
    if (isDeclarationFile || !isImplementation(fileName) || !mayHoldMarkers(text)) return undefined;
    let known = this.#texts.get(fileName) ?? (this.#earlier && this.#earlier.#texts.get(fileName));
    if (known?.text !== text) known = new MarkedText(text, { ...this.#options, filename: fileName });
    this.#texts.set(fileName, known);
    return known.isPlain ? undefined : known;
  }

  /** What the checker reads in place of `original`. */
  toChecked(original: SourceFile, how: ParseOptions): SourceFile {
    const engine = this.textOf(original);
    if (!engine) return original;
    let file = this.of(original) ?? this.#earlier?.of(original);
    if (file?.original !== original) {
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
