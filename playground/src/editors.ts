// The two code panes. Their colours are in style.css.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Diagnostic } from "../../transformer/engine/index.js";

const light = StateEffect.define<Range<Decoration>[]>();
const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, docChanged }) {
    const next = effects.findLast((effect) => effect.is(light));
    return next ? Decoration.set(next.value, true) : docChanged ? Decoration.none : decorations;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function editor(parent: Element, label: string, own: Extension): EditorView {
  const extensions = [
    lineNumbers(),
    javascript({ typescript: true }),
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    lit,
    own,
  ];
  return new EditorView({ parent, extensions });
}

export interface Listener {
  edited(): void;
  /** The mouse or the caret is at this offset of the source, or nowhere. */
  pointed(offset: number | null): void;
}

/** Tab is left to the browser, so that a keyboard can leave the pane. */
export function sourceEditor(parent: Element, { edited, pointed }: Listener): EditorView {
  return editor(parent, "Source", [
    history(),
    indentOnInput(),
    bracketMatching(),
    keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    // An editor takes no change while it is telling of one.
    EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) queueMicrotask(edited);
      if (selectionSet) queueMicrotask(() => pointed(state.selection.main.head));
    }),
    EditorView.domEventHandlers({
      mousemove: ({ clientX: x, clientY: y }, view) => pointed(view.posAtCoords({ x, y })),
      mouseleave: (_, view) => pointed(view.hasFocus ? view.state.selection.main.head : null),
    }),
  ]);
}

export function outputEditor(parent: Element): EditorView {
  return editor(parent, "Lowered text", EditorState.readOnly.of(true));
}

export function setText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}

export function underline(view: EditorView, found: readonly Diagnostic[]): void {
  const marks = found.map(({ start, end, code, message, hint }) => ({
    from: start,
    to: Math.min(end, view.state.doc.length),
    severity: "error" as const,
    message: `${code}: ${message}\nhint: ${hint}`,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}

export function lightSpan(view: EditorView, span: { start: number; end: number } | undefined): void {
  view.dispatch({
    effects: light.of(span ? [Decoration.mark({ class: "lit" }).range(span.start, span.end)] : []),
  });
}

export function lightLines(view: EditorView, numbers: Iterable<number>): void {
  const { doc } = view.state;
  const starts = [...numbers].filter((number) => number <= doc.lines).map((number) => doc.line(number).from);
  view.dispatch({ effects: light.of(starts.map((start) => Decoration.line({ class: "lit" }).range(start))) });
  // Only the pane scrolls. On a phone, the page would move away from under the finger.
  const top = starts[0] === undefined ? undefined : view.lineBlockAt(starts[0]).top;
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top !== undefined && (top < scrollTop || top > scrollTop + clientHeight - 60))
    view.scrollDOM.scrollTop = top - clientHeight / 3;
}
