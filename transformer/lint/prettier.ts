// do-result/prettier. `try!(r)` is parsed as a call and `r?` as `r!`, which binds the same. A `?` is an
// operator only before one of `; , ) ] }`, so wherever else it would stand it gets parentheses.
import { createRequire } from "node:module";
import type { Doc, Parser, ParserOptions, Plugin, Printer } from "prettier";
import { analyze, type Marker } from "../engine/index.js";

interface Node {
  type: string;
  /** Babel's nodes have these two, and TypeScript's the pair. */
  start?: number;
  end?: number;
  range?: [start: number, end: number];
  isMarker?: boolean;
  [field: string]: unknown;
}

const load = (name: string): Required<Plugin> => createRequire(import.meta.url)(`prettier/plugins/${name}`);
const [typescript, babel] = [load("typescript").parsers, load("babel").parsers];
// The plugin has this printer.
const estree = load("estree").printers.estree as Printer<Node>;

/** The fields that end where their node does. */
const LAST =
  /^(?:(?:Binary|Logical|Assignment)Expression\.right|ConditionalExpression\.alternate|(?:Unary|Yield)Expression\.argument|ArrowFunctionExpression\.body|SpreadElement\.argument)$/;
/** The fields that a comma or a closing bracket follows. */
const ENCLOSED =
  /\.(?:arguments|elements|properties)$|^(?:(?:Object)?Property\.value|TemplateLiteral\.expressions|JSXExpressionContainer\.expression|(?:If|While|DoWhile)Statement\.test|SwitchStatement\.discriminant|For(?:Of|In)Statement\.right)$/;
const BEFORE_SEMICOLON =
  /^(?:ExpressionStatement\.expression|(?:Return|Throw)Statement\.argument|VariableDeclarator\.init)$/;

/** `masked` is the parser that takes `!`. */
function withLiterals(plain: Parser | undefined, masked: Parser | undefined, extension: string): Parser {
  if (!plain || !masked) throw new Error("do-result/prettier needs Prettier 3");
  return {
    ...plain,
    async parse(text, options) {
      const filename = /\.[cm]?[jt]sx?$/.test(options.filepath ?? "") ? options.filepath : `a.${extension}`;
      const markers = analyze(text, { filename })?.allMarkers.filter(({ literal }) => literal) ?? [];
      if (markers.length === 0) return plain.parse(text, options);
      const byEnd = new Map(markers.map((marker) => [marker.name.end, marker]));
      const mask = (char: string, offset: number): string =>
        !byEnd.has(offset + 1) ? char : char === "!" ? "$" : "!";
      const tree: Node & { program?: Node } = await masked.parse(text.replace(/[!?]/g, mask), options);
      restore(tree.program ?? tree, false, byEnd, options);
      return tree;
    },
  };
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

function rangeOf({ range, start = -1, end = -1 }: Node): [start: number, end: number] {
  return range ?? [start, end];
}

/** `isClosed` says whether what follows `parent` lets a `?` end it. */
function restore(
  parent: Node,
  isClosed: boolean,
  markers: ReadonlyMap<number, Marker>,
  options: ParserOptions,
): void {
  const marker = markers.get(rangeOf(parent)[1]);
  if (marker && parent.type === "Identifier" && parent.name === "try$") parent.name = "try!";
  if (marker && parent.type === "TSNonNullExpression") parent.isMarker = true;

  for (const [field, value] of Object.entries(parent)) {
    const place = `${parent.type}.${field}`;
    const closes =
      ENCLOSED.test(place) ||
      (LAST.test(place) && isClosed) ||
      (BEFORE_SEMICOLON.test(place) && options.semi);
    const restored = (child: unknown): unknown => {
      if (!isNode(child) || /^(?:comments|tokens)$/.test(field)) return child;
      const isWhole = isWholeMarker(child, markers);
      // In `await f()?` and `a?.b?`, the node of the `!` is inside the marker's.
      restore(child, closes || isWhole, markers, options);
      const isOutermost = isWhole && !(parent.type === "ChainExpression" && isWholeMarker(parent, markers));
      return isOutermost && !closes
        ? { type: "ParenthesizedExpression", expression: child, range: rangeOf(child) }
        : child;
    };
    parent[field] = Array.isArray(value) ? value.map(restored) : restored(value);
  }
}

function isWholeMarker(node: Node, markers: ReadonlyMap<number, Marker>): boolean {
  const [start, end] = rangeOf(node);
  return (
    /^(?:TSNonNull|Await|Chain)Expression$/.test(node.type) && markers.get(end)?.path.node.start === start
  );
}

/** Prettier prints `r!` as a list that ends in the mark. */
function withQuestionMark(printed: Doc): Doc {
  if (Array.isArray(printed) && printed.at(-1) === "!") return printed.with(-1, "?");
  throw new Error("do-result/prettier does not know this version of Prettier");
}

export const parsers: Record<string, Parser> = {
  typescript: withLiterals(typescript.typescript, typescript.typescript, "ts"),
  "babel-ts": withLiterals(babel["babel-ts"], babel["babel-ts"], "ts"),
  babel: withLiterals(babel.babel, babel["babel-ts"], "js"),
};

export const printers: Record<string, Printer<Node>> = {
  estree: {
    ...estree,
    print(path, ...rest) {
      const printed = estree.print(path, ...rest);
      return path.node.isMarker ? withQuestionMark(printed) : printed;
    },
  },
};

export default { parsers, printers };
