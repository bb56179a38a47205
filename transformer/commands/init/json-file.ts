// A JSON file with comments, edited in its own style and only where it must be.
import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { applied, insertion, type TextEdit } from "../../compilers/edits/changes.js";
import { skipTrivia, SourceText } from "../../engine/index.js";
import { placeOf, shortPath } from "../report.js";
import { readSource, type SourceFile } from "../source-file.js";

/** A file that `init` cannot work with. */
export class Unreadable extends Error {}

export class JsonFile {
  readonly path: string;
  /** Nothing if the file is new. */
  readonly saved: SourceFile | undefined;
  text: string;

  static read(path: string): JsonFile {
    try {
      return new JsonFile(path, readSource(path));
    } catch (error) {
      if (error instanceof Unreadable) throw error;
      throw new Unreadable(
        `cannot read ${shortPath(path)}: ${error instanceof Error ? error.message : error}`,
      );
    }
  }

  /** `start` is the file as it was read, or the text of a new one. */
  constructor(path: string, start: SourceFile | string) {
    this.path = path;
    this.saved = typeof start === "string" ? undefined : start;
    this.text = typeof start === "string" ? start : start.text;
    // To tsc, a file without a value is an empty object.
    if (skipTrivia(this.text, 0) === this.text.length) this.text += "{}\n";
    this.#node([], "object");
  }

  get isChanged(): boolean {
    return this.text !== this.saved?.text;
  }

  /** Throws if the value is there, and is of another type. */
  get(path: JSONPath, type?: Node["type"]): unknown {
    const node = this.#node(path, type);
    return node && getNodeValue(node);
  }

  /** `json` is the value's text. Objects on the way are made. */
  set(path: JSONPath, json: string): void {
    const [parentPath, key] = [path.slice(0, -1), JSON.stringify(path.at(-1))];
    const node = this.#node(path);
    if (node) return this.#edit([{ start: node.offset, end: endOf(node), text: json }]);
    if (!this.#node(parentPath)) this.set(parentPath, "{}");
    this.#insert(this.#node(parentPath, "object"), `${key}: ${json}`, Infinity);
  }

  /** Into a list that is there. */
  insert(path: JSONPath, index: number, json: string): void {
    this.#insert(this.#node(path, "array"), json, index);
  }

  #insert(container: Node | undefined, json: string, index: number): void {
    if (!container) throw new Error("do-result bug: nothing to insert into");
    const { text } = this;
    const source = new SourceText(text);
    const { lineBreak, indentUnit } = source;
    const { children = [], offset } = container;
    const [next, last] = [children[index], children.at(-1)];
    const before = ({ offset: model }: Node): string =>
      source.startsLine(model) ? lineBreak + source.indentAt(model) : " ";
    if (next) return this.#edit([insertion(next.offset, `${json},${before(next)}`)]);

    if (!last) {
      const [outer, close] = [lineBreak + source.indentAt(offset), endOf(container) - 1];
      const inside = container.type === "object" ? outer + indentUnit + json + outer : json;
      // A comment between the brackets keeps its line.
      const isBlank = source.beforeSpace(close) === offset + 1;
      return this.#edit([
        isBlank ? { start: offset + 1, end: close, text: inside } : insertion(offset + 1, inside.trimEnd()),
      ]);
    }
    const comma = skipTrivia(text, endOf(last));
    const hasComma = text[comma] === ",";
    const end = hasComma ? comma + 1 : endOf(last);
    // A comment at the end of the line speaks of what is there.
    const [comment = ""] =
      (source.startsLine(last.offset) && /^[ \t]*\/\/.*|^[ \t]*\/\*.*?\*\//.exec(text.slice(end))) || [];
    this.#edit([
      insertion(end, hasComma ? "" : ","),
      insertion(end + comment.length, before(last) + json + (hasComma ? "," : "")),
    ]);
  }

  #edit(edits: readonly TextEdit[]): void {
    this.text = applied(this.text, edits);
  }

  #node(path: JSONPath, type?: Node["type"]): Node | undefined {
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    const refuse = (start: number, reason: string): Unreadable =>
      new Unreadable(
        `cannot read ${placeOf(this.path, { source: new SourceText(this.text) }, { start, end: start })}: ${reason}`,
      );
    if (errors[0])
      throw refuse(
        errors[0].offset,
        printParseErrorCode(errors[0].error)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase(),
      );
    const node = root && findNodeAtLocation(root, path);
    if (node && type && node.type !== type) throw refuse(node.offset, `this must be an ${type}`);
    return node;
  }
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
