// What the editor shows on and around the text.
import type ts from "typescript";
import { endOf } from "../views/offset-map.js";
import { withShortResults } from "../views/short-results.js";
import type { Answers, Context } from "./context.js";

export const hintAnswers: Answers = {
  getQuickInfoAtPosition(context, fileName, position, ...rest) {
    const info = context.at(fileName, position, (at) =>
      context.typed.getQuickInfoAtPosition(fileName, at, ...rest),
    );
    const textSpan = info && context.inSource(fileName, info.textSpan);
    if (!textSpan) return undefined;
    const long = context.typescript.displayPartsToString(info.displayParts);
    const text = withShortResults(long);
    const displayParts = text === long ? info.displayParts : [{ kind: "text", text }];
    return { ...withLinksInSource(context, info), textSpan, displayParts };
  },

  getSignatureHelpItems(context, fileName, position, options) {
    const viewed = context.revision.viewed(fileName);
    const ask = (at: number): ts.SignatureHelpItems | undefined =>
      context.typed.getSignatureHelpItems(fileName, at, options);
    let help = context.at(fileName, position, ask);
    // `try!(r)` and `r?` are calls only in the view. The user is in the call around them.
    for (let asked = -1; viewed && help && viewed.isLiteralArgument(help.applicableSpan.start);) {
      const after = viewed.code.indexOf(")", endOf(help.applicableSpan)) + 1;
      help = after > asked ? ask(after) : undefined;
      asked = after;
    }
    if (!help) return undefined;
    const items = help.items.map((item) => ({
      ...withLinksInSource(context, item),
      parameters: item.parameters.map((parameter) => withLinksInSource(context, parameter)),
    }));
    return {
      ...help,
      items,
      applicableSpan: viewed?.map.coverInSource(help.applicableSpan) ?? help.applicableSpan,
    };
  },

  provideInlayHints(context, fileName, span, preferences) {
    const viewed = context.revision.viewed(fileName);
    return context.typed
      .provideInlayHints(fileName, context.inView(fileName, span), preferences)
      .flatMap((hint) => {
        const caret = { start: hint.position, length: 0 };
        const place = viewed ? viewed.map.exactInSource(caret) : caret;
        if (!place || (hint.kind === "Parameter" && viewed?.isLiteralArgument(hint.position))) return [];
        const displayParts = hint.displayParts?.map(({ text, file, span: target }) => {
          // tsserver insists on knowing the file that a part leads to.
          const isKnown = file !== undefined && context.revision.program.getSourceFile(file) !== undefined;
          const real = isKnown && target ? context.inSource(file, target) : undefined;
          return real ? { text, file, span: real } : { text };
        });
        return [{ ...hint, position: place.start, displayParts }];
      });
  },

  getEncodedSemanticClassifications(context, fileName, span, format) {
    const found = context.typed.getEncodedSemanticClassifications(
      fileName,
      context.inView(fileName, span),
      format,
    );
    const map = context.revision.viewed(fileName)?.map;
    if (!map) return found;
    const spans: number[] = [];
    for (let index = 0; index < found.spans.length; index += 3) {
      const [start = 0, length = 0, classification = 0] = found.spans.slice(index, index + 3);
      const place = map.exactInSource({ start, length });
      if (place) spans.push(place.start, length, classification);
    }
    return { ...found, spans };
  },
};

interface Documented {
  readonly documentation?: ts.SymbolDisplayPart[] | undefined;
  readonly tags?: ts.JSDocTagInfo[] | undefined;
}

/** A `{@link}` in documentation carries the place that it leads to. */
export function withLinksInSource<T extends Documented>(context: Context, item: T): T {
  const inSource = (part: ts.SymbolDisplayPart | ts.JSDocLinkDisplayPart): typeof part => {
    if (!("target" in part)) return part;
    const { fileName } = part.target;
    const textSpan = context.inSource(fileName, part.target.textSpan);
    return textSpan ? { ...part, target: { fileName, textSpan } } : { text: part.text, kind: "linkText" };
  };
  return {
    ...item,
    documentation: item.documentation?.map(inSource),
    tags: item.tags?.map((tag) => ({ ...tag, text: tag.text?.map(inSource) })),
  };
}
