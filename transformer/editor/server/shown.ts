import type ts from "typescript";
import type { Position, Range } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { EntryOptions } from "../../project/plugin-entry.js";
import type { Document } from "../views/document.js";
import { endOf, spanBetween } from "../views/offset-map.js";
import type { ViewedFile } from "../views/viewed-file.js";

/** One version of a file: as the user has it, and as TypeScript's server is shown it. */
export class Shown {
  /** Its version is the client's, if the client has it open. */
  readonly source: TextDocument;
  readonly view: TextDocument;
  readonly isOpen: boolean;
  readonly settings: EntryOptions;
  readonly document: Document | undefined;
  readonly viewed: ViewedFile | undefined;

  constructor(source: TextDocument, isOpen: boolean, settings: EntryOptions, document: Document | undefined) {
    this.source = source;
    this.isOpen = isOpen;
    this.settings = settings;
    this.document = document;
    this.viewed = document?.viewed;
    this.view = this.viewed
      ? TextDocument.create(source.uri, source.languageId, 0, this.viewed.code)
      : source;
  }

  /** Inside a `try!` there is no such place. */
  caretInView(position: Position): Position | undefined {
    const offset = this.source.offsetAt(position);
    const inView = this.viewed ? this.viewed.map.caretInView(offset) : offset;
    return inView === undefined ? undefined : this.view.positionAt(inView);
  }

  rangeInView(range: Range): Range {
    return this.viewed ? rangeIn(this.view, this.viewed.map.spanInView(spanIn(this.source, range))) : range;
  }

  /** `way` names the method of the map that leads there. */
  inSource(
    range: Range,
    way: "inSource" | "exactInSource" | "coverInSource" = "inSource",
  ): Range | undefined {
    if (!this.viewed) return range;
    const span = this.viewed.map[way](spanIn(this.view, range));
    return span && rangeIn(this.source, span);
  }
}

export function spanIn(text: TextDocument, { start, end }: Range): ts.TextSpan {
  return spanBetween(text.offsetAt(start), text.offsetAt(end));
}

export function rangeIn(text: TextDocument, span: ts.TextSpan): Range {
  return { start: text.positionAt(span.start), end: text.positionAt(endOf(span)) };
}
